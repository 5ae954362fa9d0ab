//! Between battles: taking rewards, choosing a way across the map, shopping, and events.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::hand::{Card, Hand};
use super::map::{Destination, Node, RunMap};
use super::ship::Ship;
use super::terms::Terms;
use super::wares::{Dealer, Good, Ware};
use crate::Seed;
use crate::defense::command::{Command, Refusal};
use crate::defense::event::{Event, Events};
use crate::defense::mission::Mission;
use crate::defense::rules::{Boon, Choice, Rarity, Rules};
use crate::rules::Key;

/// Something that waits for the player before the ship can fly on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stop {
    /// One of these may be taken.
    Reward(Vec<Ware>),
    /// Any of these may be bought.
    Shop(Vec<Ware>),
    /// One of this event's choices may be made.
    Event(Key),
}

impl Stop {
    /// What is on offer.
    pub fn wares(&self) -> &[Ware] {
        match self {
            Self::Reward(wares) | Self::Shop(wares) => wares,
            Self::Event(_) => &[],
        }
    }
}

/// A choice that was made in an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Decision {
    /// The event.
    pub event: Key,
    /// The choice, by its place in the event's list.
    pub choice: u8,
    /// Whether its risk came true.
    pub went_wrong: bool,
}

/// The ship's way across the map.
#[derive(Clone, Serialize)]
pub(in crate::defense) struct Voyage {
    #[serde(skip)]
    rules: Arc<Rules>,
    #[serde(skip)]
    seed: Seed,
    #[serde(skip)]
    pub map: Arc<RunMap>,
    /// The mission being fought or awaited, or else the last one.
    #[serde(skip)]
    pub mission: Arc<Mission>,
    pub terms: Terms,
    /// The lane taken in each row so far.
    pub route: Vec<u8>,
    pub ship: Ship,
    pub hand: Hand,
    /// The next one first.
    pub stops: Vec<Stop>,
    /// The choice made at the present place.
    pub decision: Option<Decision>,
}

impl Voyage {
    pub fn new(rules: &Arc<Rules>, seed: &Seed, terms: Terms) -> Self {
        let map = RunMap::new(rules, seed, &terms);
        let Destination::Battle(mission) = map.rows()[0][0].destination.clone() else {
            unreachable!("a map starts with a battle");
        };
        Self {
            rules: rules.clone(),
            seed: seed.clone(),
            map: Arc::new(map),
            mission,
            terms,
            route: vec![0],
            ship: Ship::new(rules, &terms.handicap),
            hand: Hand::new(rules, terms.handicap.hand.get()),
            stops: Vec::new(),
            decision: None,
        }
    }

    pub fn here(&self) -> &Node {
        let row = self.route.len() - 1;
        &self.map.rows()[row][usize::from(self.route[row])]
    }

    pub fn wares(&self) -> &[Ware] {
        self.stops.first().map_or(&[], Stop::wares)
    }

    /// Pays for the battle that has just been won, with some hull left.
    pub fn collect(&mut self, hull: i32, events: &mut Events) {
        let (rules, handicap) = (self.rules.clone(), self.terms.handicap);
        let grade = self.mission.grade(&rules);
        let money = self.mission.money(&rules, &handicap);

        self.ship.money += money;
        self.ship.hull = hull;
        self.ship.change_hull(handicap.repair(grade.repair.get()));
        events.push(Event::Paid {
            money,
            hull: self.ship.hull - hull,
        });

        let mut dealer = self.dealer("reward", grade.luck.count());
        let legendaries = vec![Rarity::Legendary; grade.legendaries.count() as usize];
        let blueprints = dealer.blueprints(rules.run.offer.count(), &legendaries);
        let has_augments = dealer.rng.chance(grade.augment_chance.get());
        let augments = dealer.augments(rules.run.offer.count() * u32::from(has_augments), &[]);
        self.offer(blueprints);
        self.offer(augments);
    }

    pub fn check(&self, command: &Command) -> Result<(), Refusal> {
        match (*command, self.stops.first()) {
            (Command::Travel(lane), None) if self.here().onward.contains(&lane) => Ok(()),
            (Command::Travel(_), None) => Err(Refusal::NoWay),
            (Command::Travel(_), Some(_)) => Err(Refusal::Undecided),
            (Command::Pass, Some(_)) => Ok(()),
            (Command::Choose(nth), Some(Stop::Event(event))) => {
                let boons = &self.choice(*event, nth)?.gives;
                boons.iter().try_for_each(|boon| self.ship.check(*boon))
            }
            (
                Command::Pick { .. } | Command::Fit { .. } | Command::Repair,
                Some(Stop::Reward(_) | Stop::Shop(_)),
            ) => {
                self.ship
                    .check_price(self.wares()[self.find(command)?].price)?;
                self.check_use(command)
            }
            _ if command.is_for_battle() => Err(Refusal::NoBattle),
            _ => Err(Refusal::NoOffer),
        }
    }

    /// Carries out a command that passed [`Voyage::check`].
    pub fn apply(&mut self, command: &Command, events: &mut Events) {
        match *command {
            Command::Travel(lane) => self.travel(lane, events),
            Command::Choose(nth) => self.choose(nth, events),
            Command::Pass => drop(self.stops.remove(0)),
            _ => self.take(command, events),
        }
    }

    fn check_use(&self, command: &Command) -> Result<(), Refusal> {
        match *command {
            Command::Pick { giving_up, .. } => self.hand.check_room(giving_up),
            Command::Fit { augment, blueprint } => self
                .hand
                .card(blueprint)?
                .with(&self.rules, augment)
                .map(drop),
            _ if self.ship.hull == self.ship.full_hull => Err(Refusal::Undamaged),
            _ => Ok(()),
        }
    }

    /// The place among the wares of what a command asks for.
    fn find(&self, command: &Command) -> Result<usize, Refusal> {
        let is_asked = |ware: &Ware| match (*command, &ware.good) {
            (Command::Pick { blueprint, .. }, Good::Blueprint(card)) => card.key == blueprint,
            (Command::Fit { augment, .. }, Good::Augment(key)) => *key == augment,
            (command, good) => matches!((command, good), (Command::Repair, Good::Repair(_))),
        };
        self.wares()
            .iter()
            .position(is_asked)
            .ok_or(match *command {
                Command::Pick { blueprint: key, .. } | Command::Fit { augment: key, .. } => {
                    Refusal::NotOffered(key)
                }
                _ => Refusal::NoOffer,
            })
    }

    fn take(&mut self, command: &Command, events: &mut Events) {
        let place = self.find(command).expect("the ware was checked");
        let ware = match &mut self.stops[0] {
            Stop::Shop(wares) => wares.remove(place),
            _ => {
                let ware = self.wares()[place].clone();
                self.stops.remove(0);
                ware
            }
        };
        self.ship.money -= ware.price;

        match (*command, ware.good) {
            (
                Command::Pick {
                    blueprint,
                    giving_up,
                },
                Good::Blueprint(card),
            ) => {
                self.hand.take(card, giving_up);
                self.withdraw(blueprint);
                events.push(Event::Picked(blueprint));
            }
            (Command::Fit { augment, blueprint }, _) => {
                let card = self
                    .hand
                    .card(blueprint)
                    .and_then(|card| card.with(&self.rules, augment));
                self.hand.replace(card.expect("the fit was checked"));
                events.push(Event::Fitted { augment, blueprint });
            }
            (_, Good::Repair(hull)) => {
                self.ship.change_hull(hull);
                events.push(Event::Repaired);
            }
            _ => {}
        }
    }

    /// A blueprint that has been taken leaves the offers that are still to come.
    fn withdraw(&mut self, blueprint: Key) {
        for stop in &mut self.stops {
            if let Stop::Reward(wares) = stop {
                wares.retain(
                    |ware| !matches!(&ware.good, Good::Blueprint(card) if card.key == blueprint),
                );
            }
        }
    }

    fn travel(&mut self, lane: u8, events: &mut Events) {
        self.route.push(lane);
        self.decision = None;
        events.push(Event::Travelled);

        match self.here().destination.clone() {
            Destination::Battle(mission) => self.mission = mission,
            Destination::Shop => self.stops.push(Stop::Shop(self.dealer("shop", 0).shop())),
            Destination::Event(event) => self.stops.push(Stop::Event(event)),
            Destination::Dock => self.stops.push(Stop::Event(self.rules.run.dock)),
        }
    }

    fn choice(&self, event: Key, nth: u8) -> Result<&Choice, Refusal> {
        (self.rules.events[&event].choices.get(usize::from(nth))).ok_or(Refusal::NoSuchChoice)
    }

    fn choose(&mut self, nth: u8, events: &mut Events) {
        let Stop::Event(event) = self.stops.remove(0) else {
            return;
        };
        let choice = self
            .choice(event, nth)
            .expect("the choice was checked")
            .clone();
        let roll = self.dealer("risk", 0).rng.range(1..=100);
        let risk = choice.risk.filter(|risk| roll <= risk.percent.get());

        let decision = Decision {
            event,
            choice: nth,
            went_wrong: risk.is_some(),
        };
        self.decision = Some(decision);
        events.push(Event::Decided(decision));
        for boon in risk.map_or(choice.gives, |risk| risk.gives) {
            self.receive(self.terms.handicap.boon(boon));
        }
    }

    fn receive(&mut self, boon: Boon) {
        let (count, mut dealer) = (self.rules.run.offer.count(), self.dealer("event", 0));
        let goods = match boon {
            Boon::Blueprint(key) if !self.hand.has_known(key) => {
                vec![Good::Blueprint(Card::new(&self.rules, key))]
            }
            Boon::Blueprints(rarity) => dealer.blueprints(count, &vec![rarity; count as usize]),
            Boon::Augments(rarity) => dealer.augments(count, &vec![rarity; count as usize]),
            _ => Vec::new(),
        };
        self.offer(goods);
        self.ship.receive(boon);
    }

    fn offer(&mut self, goods: Vec<Good>) {
        if !goods.is_empty() {
            let free = |good| Ware { good, price: 0 };
            self.stops
                .push(Stop::Reward(goods.into_iter().map(free).collect()));
        }
    }

    /// Its stream is named for the present place, so no earlier draw can shift it.
    fn dealer(&self, purpose: &str, luck: u32) -> Dealer<'_> {
        let (row, lane) = (self.route.len(), self.route[self.route.len() - 1]);
        Dealer {
            rules: &self.rules,
            terms: &self.terms,
            hand: &self.hand,
            level: self.mission.level.0 + luck,
            rng: self.seed.stream(format_args!(
                "stop/{row}/{lane}/{purpose}/{}",
                self.stops.len()
            )),
        }
    }
}
