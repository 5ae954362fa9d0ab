//! A bot that plays `caverns-1` as a careful player would, and heads ever outward.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::caverns::{
    Caverns, Command, Feature, Ground, Monster, MonsterId, Risk, Slot, View,
};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;

use super::outfit::wanted_ware;
use super::routes::{Chart, SEARCH_RADII};
use crate::Bot;

/// The detours, in steps, that each kind of goal is worth.
const CHEST_STEPS: i64 = 45;
const BUNDLE_STEPS: i64 = 70;
const CAMP_STEPS: i64 = 60;
const PREY_STEPS: i64 = 25;
/// After a death it stops pressing outward for this long, and gathers strength where it is.
const CAUTIOUS_TURNS: u32 = 400;
const REST_BELOW: Fixed = Fixed::ratio(7, 10);
const REST_UNTIL: Fixed = Fixed::ratio(9, 10);
/// It rests no longer than this at a time, in case the rules give no healing.
const LONGEST_REST_TURNS: u32 = 80;
/// It runs from any one monster for this long in all. Then it fights, for there is no way past.
const LONGEST_FLIGHT_TURNS: u32 = 100;
/// Having run from a monster, it gives up the goals this close to where that happened.
const FORSAKEN_TILES: u32 = 14;

pub(super) struct Explorer {
    rng: Rng,
    /// The way it means to travel.
    heading: Direction,
    /// The rest of the way to its goal, last step first.
    route: Vec<Tile>,
    /// It keeps to a goal until one of these grows, so that it cannot dither between two.
    features_met: BTreeSet<Tile>,
    monsters_met: BTreeSet<MonsterId>,
    kills: u32,
    deaths: u32,
    cautious_until: u32,
    rested_turns: u32,
    /// For each monster that it has run from: where it first did, and for how many turns in all.
    flights: BTreeMap<MonsterId, (Tile, u32)>,
}

impl Bot<Caverns> for Explorer {
    fn act(&mut self, view: &View<'_>) -> Option<Command> {
        if view.tally().deaths > self.deaths {
            self.deaths = view.tally().deaths;
            self.cautious_until = view.tally().turns + CAUTIOUS_TURNS;
        }

        let monsters = view.monsters();
        let command = match monsters.iter().find(|monster| monster.is_hunting()) {
            Some(hunter) => Some(self.face(view, hunter)),
            None => shop(view).or_else(|| dress(view, &monsters)),
        };
        let command = command.or_else(|| self.rest(view));
        Some(command.unwrap_or_else(|| self.travel(view, &monsters)))
    }
}

impl Explorer {
    pub fn new(mut rng: Rng) -> Self {
        Self {
            heading: Direction::ALL[rng.below(4) as usize],
            rng,
            route: Vec::new(),
            features_met: BTreeSet::new(),
            monsters_met: BTreeSet::new(),
            kills: 0,
            deaths: 0,
            cautious_until: 0,
            rested_turns: 0,
            flights: BTreeMap::new(),
        }
    }

    /// Gets ready for a hunter and strikes first, or runs from one that is too strong.
    fn face(&mut self, view: &View<'_>, hunter: &Monster) -> Command {
        let (hero, weapon) = (view.hero(), view.best_weapon(hunter));
        let strike = Direction::between(hero.tile, hunter.tile).map(Command::Step);
        let is_hurt = hero.health < hero.full_health(view.rules()).times(REST_BELOW);
        let is_dangerous = view.forecast(hunter, weapon).risk >= Risk::Risky;

        if is_dangerous && strike.is_none() && is_hurt && hero.potions > 0 {
            return Command::Drink;
        }
        if is_dangerous && let Some(way) = way_out(view, hunter) {
            let (_, turns) = self.flights.entry(hunter.id).or_insert((hunter.tile, 0));
            *turns += 1;
            if *turns <= LONGEST_FLIGHT_TURNS {
                return Command::Step(way);
            }
        }

        let is_outmatched = view.forecast(hunter, hero.weapon()).risk >= Risk::Risky;
        match strike {
            _ if weapon == hero.weapon() => strike.unwrap_or(Command::Wait),
            Some(strike) if !is_outmatched => strike,
            _ => Command::Equip(weapon.slot, weapon.kind),
        }
    }

    fn rest(&mut self, view: &View<'_>) -> Option<Command> {
        let enough = match self.rested_turns {
            0 => REST_BELOW,
            _ => REST_UNTIL,
        };
        let is_hurt = view.hero().health < view.hero().full_health(view.rules()).times(enough);

        self.rested_turns = if is_hurt { self.rested_turns + 1 } else { 0 };
        (is_hurt && self.rested_turns <= LONGEST_REST_TURNS).then_some(Command::Wait)
    }

    /// Takes note of what is in sight, and says whether any of it is new.
    fn has_news(&mut self, view: &View<'_>, monsters: &[Monster]) -> bool {
        let known = |bot: &Self| (bot.features_met.len(), bot.monsters_met.len(), bot.kills);
        let before = known(self);

        let features = view.features(view.hero().tile, view.rules().hero.sight.get());
        self.features_met
            .extend(features.iter().map(|(tile, _)| tile));
        self.monsters_met.extend(monsters.iter().map(|it| it.id));
        self.kills = view.tally().kills;
        known(self) != before
    }

    fn travel(&mut self, view: &View<'_>, monsters: &[Monster]) -> Command {
        let here = view.hero().tile;
        let is_blocked = |next: &Tile| {
            here.steps_to(*next) != 1 || monsters.iter().any(|monster| monster.tile == *next)
        };
        if self.has_news(view, monsters) || self.route.last().is_none_or(is_blocked) {
            self.choose_route(view);
        }

        let way = (self.route.pop()).and_then(|next| Direction::between(here, next));
        let step = Command::Step(way.unwrap_or(Direction::ALL[self.rng.below(4) as usize]));
        view.check(step).map_or(Command::Wait, |()| step)
    }

    /// Keeps away from guards that it might lose to, unless they shut it in.
    fn choose_route(&mut self, view: &View<'_>) {
        let is_too_strong = |guard: &Monster| !can_beat(view, guard);
        let search = |shuns: &dyn Fn(&Monster) -> bool| {
            let mut radii = SEARCH_RADII.into_iter();
            radii.find_map(|radius| self.best_route(view, &Chart::new(view, radius, shuns), radius))
        };

        let route = search(&is_too_strong).or_else(|| search(&|_| false));
        self.route = route.unwrap_or_default();
        self.route.reverse();
    }

    fn best_route(&self, view: &View<'_>, chart: &Chart, radius: i32) -> Option<Vec<Tile>> {
        let here = view.hero().tile;
        let wants_camp = wanted_ware(view).is_some();
        let features = view.features(here, radius).into_iter();
        let prizes = features.filter_map(|(tile, feature)| match feature {
            Feature::Chest => Some((tile, CHEST_STEPS)),
            Feature::Bundle => Some((tile, BUNDLE_STEPS)),
            Feature::Camp => wants_camp.then_some((tile, CAMP_STEPS)),
            Feature::OpenChest | Feature::Fixture(_) => None,
        });

        let monsters = view.guards(here, radius).into_iter().chain(view.monsters());
        let prey = monsters.filter(|monster| can_beat(view, monster));
        let edges = chart.edges().map(|tile| (tile, self.progress(view, tile)));

        let haunts = self.flights.values().map(|(tile, _)| *tile);
        let haunts: Vec<_> = haunts
            .filter(|it| it.square_distance(here) <= 2 * radius as u32)
            .collect();
        let is_forsaken = |tile: Tile| {
            haunts
                .iter()
                .any(|it| it.square_distance(tile) <= FORSAKEN_TILES)
        };

        let goals = (prizes.chain(prey.map(|monster| (monster.tile, PREY_STEPS)))).chain(edges);
        let goals = goals.filter(|(tile, _)| !is_forsaken(*tile));
        let costs = goals
            .filter_map(|(tile, worth)| Some((i64::from(chart.steps_to(tile)?) - worth, tile)));
        chart.route(costs.min()?.1)
    }

    /// What an edge of the known ground is worth: most of a step for each tile along the heading.
    fn progress(&self, view: &View<'_>, edge: Tile) -> i64 {
        let (offset, heading) = (edge - view.hero().tile, self.heading.offset());
        let ahead = i64::from(offset.x * heading.x + offset.y * heading.y);
        match view.tally().turns < self.cautious_until {
            true => -ahead / 4,
            false => ahead * 3 / 4,
        }
    }
}

fn can_beat(view: &View<'_>, monster: &Monster) -> bool {
    view.forecast(monster, view.best_weapon(monster)).risk <= Risk::Fair
}

/// The first step toward the known ground that is furthest from a hunter.
fn way_out(view: &View<'_>, hunter: &Monster) -> Option<Direction> {
    const RADIUS: i32 = 12;
    let here = view.hero().tile;
    let chart = Chart::new(view, RADIUS, &|_| true);

    let ahead_of_it = |tile: &Tile| {
        view.ground(*tile) == Ground::Floor
            && (chart.steps_to(*tile)).is_some_and(|steps| steps < tile.steps_to(hunter.tile))
    };
    let refuges = here.square(RADIUS).filter(ahead_of_it);
    let refuge = refuges.max_by_key(|tile| tile.steps_to(hunter.tile))?;
    Direction::between(here, chart.route(refuge)?[0])
}

/// Puts on the best armour, and takes up the best weapon for the nearest monster, or for any.
fn dress(view: &View<'_>, monsters: &[Monster]) -> Option<Command> {
    let (hero, rules) = (view.hero(), view.rules());
    let strongest = |slot| {
        let items = hero.pack.iter().copied().filter(|item| item.slot == slot);
        items.max_by_key(|item| (item.power(rules), hero.has_equipped(*item)))
    };
    let weapon = monsters.first().map(|monster| view.best_weapon(monster));

    let wanted = [strongest(Slot::Armour), weapon.or(strongest(Slot::Weapon))];
    let item = (wanted.into_iter().flatten()).find(|item| !hero.has_equipped(*item))?;
    Some(Command::Equip(item.slot, item.kind))
}

fn shop(view: &View<'_>) -> Option<Command> {
    wanted_ware(view)
        .filter(|_| view.is_at_camp())
        .map(Command::Buy)
}
