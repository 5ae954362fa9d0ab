//! Between battles: taking rewards, choosing a way across the map, shopping, and events.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::charter::{Charter, figure};
use super::hand::{Card, Hand};
use super::map::{Destination, Node, RunMap};
use super::ship::Ship;
use super::terms::Terms;
use super::wares::{Dealer, Good, Ware};
use crate::Seed;
use crate::defense::Economy;
use crate::defense::command::{Command, Refusal};
use crate::defense::event::{Event, Events};
use crate::defense::mission::Mission;
use crate::defense::rules::{Boon, Choice, Exception, Rarity, Rules};
use crate::rules::Key;

const MOST_ON_OFFER: u32 = 4;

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
    #[serde(skip_serializing_if = "Charter::is_empty")]
    pub charter: Charter,
}

impl Voyage {
    pub fn new(rules: &Arc<Rules>, seed: &Seed, terms: Terms) -> Self {
        let seed = &terms.seed(rules, seed);
        let map = RunMap::new(rules, seed, &terms);
        let Destination::Battle(mission) = map.rows()[0][0].destination.clone() else {
            unreachable!("a map starts with a battle");
        };
        let mut voyage = Self {
            rules: rules.clone(),
            seed: seed.clone(),
            map: Arc::new(map),
            mission,
            terms,
            route: vec![0],
            ship: Ship::new(rules, &terms.handicap),
            hand: Hand::new(rules, &rules.run.starters, terms.handicap.hand.get()),
            stops: Vec::new(),
            decision: None,
            charter: Charter::default(),
        };
        if let Some(campaign) = rules.campaign.as_ref().filter(|_| !terms.is_tutorial) {
            match terms.ship {
                Some(ship) => voyage.board(ship),
                None => voyage.offer(campaign.ships.keys().copied().map(Good::Ship).collect()),
            }
            voyage.stops.push(Stop::Event(campaign.opening));
        }
        voyage
    }

    fn board(&mut self, ship: Key) {
        let kind = &self.rules.second().ships[&ship];
        self.hand = Hand::new(&self.rules, &kind.starters, self.terms.handicap.hand.get());
        (self.charter.ship, self.charter.relics) = (Some(ship), vec![kind.relic]);
    }

    pub fn here(&self) -> &Node {
        let row = self.route.len() - 1;
        &self.map.rows()[row][usize::from(self.route[row])]
    }

    pub fn wares(&self) -> &[Ware] {
        self.stops.first().map_or(&[], Stop::wares)
    }

    /// Pays for the battle that has just been won.
    pub fn collect(&mut self, left: &Economy, events: &mut Events) {
        let (rules, handicap) = (self.rules.clone(), self.terms.handicap);
        let (exceptions, hull) = (self.charter.exceptions(&rules), left.hull);
        let flawless = figure!(exceptions, Flawless).filter(|_| hull == self.ship.hull);
        self.charter.stowed = figure!(exceptions, Hold)
            .unwrap_or(0)
            .min(left.stock.materials);
        let more = u32::from(exceptions.has(Exception::Catalogue));
        let count = (rules.run.offer.count() + more).min(MOST_ON_OFFER);
        let grade = self.mission.grade(&rules);
        let money = self.mission.money(&rules, &handicap);

        self.ship.money += money;
        self.ship.hull = hull;
        self.ship
            .change_hull(handicap.repair(grade.repair.get()) + flawless.unwrap_or(0));
        events.push(Event::Paid {
            money,
            hull: self.ship.hull - hull,
        });

        let mut dealer = self.dealer("reward", grade.luck.count());
        let legendaries = vec![Rarity::Legendary; grade.legendaries.count() as usize];
        let blueprints = dealer.blueprints(count, &legendaries);
        let has_augments =
            dealer.rng.chance(grade.augment_chance.get()) || self.terms.tutorial(&rules).is_some();
        let augments = dealer.augments(count * u32::from(has_augments), &[]);
        let relics = self.mission.relics(&rules);
        let relics = dealer.relics((relics + more.min(relics)).min(MOST_ON_OFFER), &[]);
        self.offer(blueprints);
        self.offer(augments);
        self.offer(relics);
    }

    pub fn check(&self, command: &Command) -> Result<(), Refusal> {
        match (*command, self.stops.first()) {
            (Command::Travel(lane), None) if self.here().onward.contains(&lane) => Ok(()),
            (Command::Travel(_), None) => Err(Refusal::NoWay),
            (Command::Travel(_), Some(_)) => Err(Refusal::Undecided),
            (Command::Pass, Some(_))
                if matches!(
                    self.wares(),
                    [
                        Ware {
                            good: Good::Ship(_),
                            ..
                        },
                        ..
                    ]
                ) =>
            {
                Err(Refusal::NoShip)
            }
            (Command::Pass, Some(_)) => Ok(()),
            (Command::Choose(nth), Some(Stop::Event(event))) => {
                let boons = &self.choice(*event, nth)?.gives;
                boons.iter().try_for_each(|boon| self.ship.check(*boon))
            }
            (
                Command::Pick { .. } | Command::Fit { .. } | Command::Repair | Command::Claim(_),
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
            Command::Claim(_) => Ok(()),
            _ if self.ship.hull == self.ship.full_hull => Err(Refusal::Undamaged),
            _ => Ok(()),
        }
    }

    /// The place among the wares of what a command asks for.
    fn find(&self, command: &Command) -> Result<usize, Refusal> {
        let is_asked = |ware: &Ware| match (*command, &ware.good) {
            (Command::Pick { blueprint, .. }, Good::Blueprint(card)) => card.key == blueprint,
            (Command::Fit { augment, .. }, Good::Augment(key)) => *key == augment,
            (Command::Claim(asked), Good::Relic(key) | Good::Ship(key)) => asked == *key,
            (command, good) => matches!((command, good), (Command::Repair, Good::Repair(_))),
        };
        self.wares()
            .iter()
            .position(is_asked)
            .ok_or(match *command {
                Command::Pick { blueprint: key, .. }
                | Command::Fit { augment: key, .. }
                | Command::Claim(key) => Refusal::NotOffered(key),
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
                self.withdraw(
                    |good| matches!(good, Good::Blueprint(card) if card.key == blueprint),
                );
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
            (_, Good::Ship(ship)) => {
                self.board(ship);
                events.push(Event::Boarded(ship));
            }
            (_, Good::Relic(relic)) => {
                self.charter.relics.push(relic);
                self.withdraw(|good| *good == Good::Relic(relic));
                events.push(Event::Claimed(relic));
            }
            (_, Good::Repair(hull)) => {
                self.ship.change_hull(hull);
                events.push(Event::Repaired);
            }
            _ => {}
        }
    }

    /// A blueprint or a relic that has been taken leaves the offers that are still to come.
    fn withdraw(&mut self, is_taken: impl Fn(&Good) -> bool) {
        for stop in &mut self.stops {
            if let Stop::Reward(wares) = stop {
                wares.retain(|ware| !is_taken(&ware.good));
            }
        }
    }

    fn travel(&mut self, lane: u8, events: &mut Events) {
        self.route.push(lane);
        self.decision = None;
        events.push(Event::Travelled);

        match self.here().destination.clone() {
            Destination::Battle(mission) => self.mission = mission,
            Destination::Shop => self
                .stops
                .push(Stop::Shop(self.dealer("shop", 0).shop(self.ship.money))),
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
            Boon::Relics(rarity) => dealer.relics(count, &vec![rarity; count as usize]),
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
            relics: &self.charter.relics,
            level: self.mission.level.0 + luck,
            rng: self.seed.stream(format_args!(
                "stop/{row}/{lane}/{purpose}/{}",
                self.stops.len()
            )),
        }
    }
}
