//! The bots of `caverns-2`, which head for the way down.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use sameseed_core::Rng;
use sameseed_core::caverns::rules::Deed;
use sameseed_core::caverns::{
    Caverns, Command, Feature, Fixture, Ground, Health, MonsterId, Status, View,
};
use sameseed_core::grid::{Direction, Tile};
use sameseed_core::math::Fixed;
use sameseed_core::rules::Key;

use super::explorer::Explorer;
use super::foresight::best_move;
use super::outfit::{best_perk, better_gear, treasure_worth, wanted_ware};
use super::routes::{is_prize, route_to, route_to_best};
use super::skirmish::{approach, best_blow, dodge, foes, is_safe, skirmish};
use crate::Bot;

/// The detours, in steps, that each kind of goal is worth.
const PRIZE_STEPS: i64 = 30;
const TREASURE_STEPS: i64 = 50;
const CAMP_STEPS: i64 = 45;
const REST_BELOW: Fixed = Fixed::ratio(9, 10);
/// It rests no longer than this at a time, in case the rules give no healing.
const LONGEST_REST_TURNS: u32 = 60;
/// Wounds of this share of its health are worth a cure, or a camp's fire.
const BAD_WOUNDS: Fixed = Fixed::ratio(3, 10);
/// It leaves a monster alone that it has spent this many turns on without hurting it.
const PATIENCE_TURNS: u32 = 25;
/// The second hero keeps this close to the first, which waits when they are twice as far apart.
const HEEL_STEPS: u32 = 3;

/// How a bot plays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// As well as it can, keeping to the perks of a school if it has one.
    Careful(Option<&'static str>),
    /// It uses no supply, potion or shop, and gets out of the way of nothing.
    Masher,
}

pub(super) struct Delver {
    style: Style,
    /// It plays `caverns-1` in this bot's place.
    explorer: Explorer,
    /// The rest of the way to its goal, last step first.
    route: Vec<Tile>,
    /// How many features were near when that was found.
    features_near: usize,
    rested_turns: u32,
    /// For each monster fought: its least health so far, and the turns since that fell.
    progress: BTreeMap<MonsterId, (Health, u32)>,
}

impl Bot<Caverns> for Delver {
    fn act(&mut self, view: &View<'_>) -> Option<Command> {
        if !view.has_rounds() {
            return self.explorer.act(view);
        }
        if !view.may_act() {
            return Some(Command::Pass);
        }
        let school = match self.style {
            Style::Careful(school) => school,
            Style::Masher => None,
        };
        let command = (best_perk(view, school).map(Command::Choose))
            .or_else(|| rescue(view))
            .or_else(|| self.fight(view))
            .or_else(|| self.prepare(view))
            .or_else(|| keep_company(view))
            .or_else(|| self.travel(view));
        Some(
            command
                .filter(|it| view.check(*it).is_ok())
                .unwrap_or(Command::Wait),
        )
    }
}

impl Delver {
    pub fn new(rng: Rng, style: Style) -> Self {
        Self {
            style,
            explorer: Explorer::new(rng),
            route: Vec::new(),
            features_near: 0,
            rested_turns: 0,
            progress: BTreeMap::new(),
        }
    }

    fn fight(&mut self, view: &View<'_>) -> Option<Command> {
        let foes = foes(view);
        let mut is_stale = true;
        for foe in &foes {
            let (least, turns) = self.progress.entry(foe.id).or_insert((foe.body.health, 0));
            *turns = if foe.body.health < *least {
                0
            } else {
                *turns + 1
            };
            *least = foe.body.health.min(*least);
            is_stale &= *turns > PATIENCE_TURNS;
        }
        let blow = best_blow(view).map(Command::Step);
        let charge = || {
            blow.or_else(|| {
                Direction::between(view.hero().tile, approach(view, &foes)?).map(Command::Step)
            })
        };
        let is_roused = foes.iter().any(|foe| foe.is_hunting());

        match self.style {
            _ if foes.is_empty() => None,
            _ if is_stale && foes.iter().any(|foe| foe.is_boss()) => charge(),
            _ if is_stale => blow,
            _ if !is_roused && blow.is_none() && self.needs_rest(view) => None,
            Style::Masher => charge(),
            Style::Careful(_) if is_safe(view) => skirmish(view),
            Style::Careful(_) if !is_roused && blow.is_none() => skirmish(view),
            Style::Careful(_) => best_move(view),
        }
    }

    fn needs_rest(&self, view: &View<'_>) -> bool {
        let hero = view.hero();
        let is_hurt = match self.rested_turns {
            0 => hero.health < hero.rested_health(view.rules()).times(REST_BELOW),
            _ => hero.health < hero.rested_health(view.rules()),
        };
        is_hurt
            && self.rested_turns < LONGEST_REST_TURNS
            && !view.is_hunted()
            && !view.is_hazard(hero.tile)
    }

    /// Gets out of harm's way, shops, dresses, mends and rests.
    fn prepare(&mut self, view: &View<'_>) -> Option<Command> {
        let dress = better_gear(view).map(|item| Command::Equip(item.slot, item.kind));
        let command = match self.style {
            Style::Masher => dress,
            Style::Careful(_) => (dodge(view, &view.threats()).map(Command::Step))
                .or_else(|| {
                    wanted_ware(view)
                        .filter(|_| view.is_at_camp())
                        .map(Command::Buy)
                })
                .or(dress.filter(|_| !view.is_hunted()))
                .or_else(|| mend(view)),
        };
        let rests = command.is_none() && self.needs_rest(view);
        if rests || self.rested_turns < LONGEST_REST_TURNS || !view.monsters().is_empty() {
            self.rested_turns = if rests { self.rested_turns + 1 } else { 0 };
        }
        command.or(rests.then_some(Command::Wait))
    }

    fn travel(&mut self, view: &View<'_>) -> Option<Command> {
        let here = view.hero().tile;
        let features_near = view.features(here, view.rules().hero.sight.get()).len();
        let has_news = core::mem::replace(&mut self.features_near, features_near) < features_near;
        let is_open = |next: &Tile| here.steps_to(*next) == 1 && !view.is_hazard(*next);
        let is_wanted = |goal: &Tile| {
            let is_unknown = |near: &Tile| view.ground(*near) == Ground::Unknown;
            let mut features = view.features(*goal, 0).into_iter();
            goal.neighbours().iter().any(is_unknown) && view.fixture(*goal).is_none()
                || features.any(|(tile, feature)| self.worth(view, tile, feature).is_some())
        };
        if has_news
            || !self.route.last().is_some_and(is_open)
            || !self.route.first().is_some_and(is_wanted)
        {
            self.route = route_to_best(view, |tile, feature| self.worth(view, tile, feature))?;
            self.route.reverse();
        }

        let next = *self.route.last()?;
        let threats = view.threats();
        let is_marked = threats
            .iter()
            .any(|it| !it.is_homing && it.tiles.contains(&next) && !it.tiles.contains(&here));
        if is_marked && self.style != Style::Masher {
            return Some(Command::Wait);
        }
        self.route.pop();
        Direction::between(here, next).map(Command::Step)
    }

    /// How many steps a feature is worth going out of its way for.
    fn worth(&self, view: &View<'_>, tile: Tile, feature: Feature) -> Option<i64> {
        let (hero, is_careful) = (view.hero(), self.style != Style::Masher);
        match feature {
            Feature::Fixture(Fixture::Pedestal(_)) => {
                let choices = view.features(tile, 8).into_iter();
                let choices = choices.filter_map(|(tile, _)| {
                    Some((treasure_worth(view, view.treasure(tile)?), tile))
                });
                (choices.max()?.1 == tile).then_some(TREASURE_STEPS)
            }
            Feature::Fixture(Fixture::Toll) => (is_careful
                && hero.kit.wounds < view.toll().times(BAD_WOUNDS)
                && view.can_work(tile))
            .then_some(PRIZE_STEPS),
            Feature::Camp => {
                let would_heal = is_badly_wounded(view) && !view.is_camp_spent(tile);
                (would_heal || is_careful && wanted_ware(view).is_some()).then_some(CAMP_STEPS)
            }
            _ => is_prize(view, tile, feature).then_some(PRIZE_STEPS),
        }
    }
}

fn is_badly_wounded(view: &View<'_>) -> bool {
    view.hero().kit.wounds > view.hero().full_health(view.rules()).times(BAD_WOUNDS)
}

/// Spends a cure or a spare potion on bad wounds, and reads any chart.
fn mend(view: &View<'_>) -> Option<Command> {
    let hero = view.hero();
    let that_does = |deed: Deed| {
        let does = |supply: &Key| {
            view.rules().second().supplies[supply]
                .act
                .does
                .contains(&deed)
        };
        hero.kit
            .supplies()
            .find(does)
            .map(|supply| Command::Use(supply, Tile::ORIGIN))
    };
    let is_dying =
        hero.kit.condition.has(Status::Burning) || hero.kit.condition.has(Status::Poisoned);
    let is_low = hero.health < hero.full_health(view.rules()).times(Fixed::ratio(1, 6));
    let drink = (hero.potions > 1 && is_badly_wounded(view)
        || hero.potions > 0 && is_dying && is_low)
        .then_some(Command::Drink);
    let cure = that_does(Deed::Cure).filter(|_| is_badly_wounded(view) || is_dying && is_low);
    cure.or(drink).or_else(|| that_does(Deed::Survey))
}

/// Makes for a friend who is down, unless a monster is at hand.
fn rescue(view: &View<'_>) -> Option<Command> {
    let (friend, here) = (view.friend()?.hero(), view.hero().tile);
    let is_free = friend.tile.steps_to(here) == 1 || best_blow(view).is_none();
    (!friend.is_standing() && is_free).then(|| step_toward(view, friend.tile))?
}

/// The second hero follows the first, and the first waits for it. One that has no potion is given one.
fn keep_company(view: &View<'_>) -> Option<Command> {
    let (friend, hero) = (view.friend()?.hero(), view.hero());
    if friend.potions == 0 && hero.potions > 1 && view.check(Command::Give(None)).is_ok() {
        return Some(Command::Give(None));
    }
    let apart = friend.tile.steps_to(hero.tile);
    let is_busy = view.is_hunted()
        || view.is_fight_shared()
        || hero.kit.condition.statuses().any(Status::is_ill);
    match view.side().0 {
        _ if is_busy => None,
        0 => (apart > 2 * HEEL_STEPS).then_some(Command::Pass),
        _ if apart <= HEEL_STEPS => Some(Command::Pass),
        _ => step_toward(view, friend.tile),
    }
}

fn step_toward(view: &View<'_>, goal: Tile) -> Option<Command> {
    Direction::between(view.hero().tile, *route_to(view, goal)?.first()?).map(Command::Step)
}
