//! What the heroes can foresee: where acts will land, and what blows will come to.

use alloc::vec::Vec;

use schemars::JsonSchema;
use serde::Serialize;

use super::acts::{Casting, Source};
use super::{Fixture, Intent, Status, Surface, Who};
use crate::caverns::{Ground, Health, Monster, View};
use crate::grid::Tile;
use crate::rules::Key;

/// A vent shows where it will go off for this many turns before it does.
const VENT_WARNING_ROUNDS: u8 = 2;

/// An act that has been shown, and is yet to land.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Threat {
    /// Whose it is.
    pub source: Source,
    /// Where it comes from.
    pub from: Tile,
    /// The tiles that it will cover.
    pub tiles: Vec<Tile>,
    /// The hero's turns until it lands.
    pub rounds: u8,
    /// Whether it follows its quarry, so that only cover is any help.
    pub is_homing: bool,
    /// Its damage that armour softens.
    pub damage: Health,
    /// Its damage that armour does not soften, and that water doubles.
    pub shock: Health,
}

impl View<'_> {
    /// The damage of the hero's next blow at a monster, before armour.
    pub fn blow_at(&self, monster: &Monster) -> Health {
        self.hero().blow_at(monster, self.rules())
    }

    /// The damage of a monster's blow at the hero, before armour.
    pub fn blow_of(&self, monster: &Monster) -> Health {
        self.game.blow_of(monster, self.hero().tile)
    }

    /// The tiles that a supply would cover if it were aimed at one, and those that its shock would reach.
    pub fn area(&self, supply: Key, aim: Tile) -> Vec<Tile> {
        self.area_of(Source::Supply(self.side, supply), self.hero().tile, aim)
    }

    /// The same, of any act.
    pub fn area_of(&self, source: Source, from: Tile, aim: Tile) -> Vec<Tile> {
        let casting = Casting {
            source,
            user: None,
            from,
            aim,
        };
        let (area, act) = (self.game.area(&casting), source.act(self.rules()));
        let shocks = act.is_some_and(|act| act.shock() > 0);
        let mut tiles = if shocks {
            self.game.conducted(&area)
        } else {
            area
        };
        tiles.retain(|tile| self.ground(*tile) == Ground::Floor);
        tiles
    }

    /// The harmful powers that monsters are winding up, and the vents in sight that are about to go off.
    pub fn threats(&self) -> Vec<Threat> {
        let (game, rules) = (self.game, self.rules());
        let casts = game
            .cave
            .monsters()
            .filter_map(|monster| match monster.body.intent {
                Intent::Cast { rounds, .. } => Some((
                    game.casting_of(monster)?,
                    rounds,
                    monster.casting(rules)?.homing,
                )),
                _ => None,
            });
        let vents = game.cave.awake_fixtures().filter_map(|(tile, fixture)| {
            let Fixture::Trap(kind, since) = fixture else {
                return None;
            };
            let every = rules.second().traps[&kind].every.get() as u8;
            let rounds = every - since.checked_rem(every)?;
            let casting = Casting::on_the_spot(Source::Trap(kind), tile);
            (rounds <= VENT_WARNING_ROUNDS && self.is_visible(tile))
                .then_some((casting, rounds, false))
        });

        let threat = |(
            Casting {
                source, from, aim, ..
            },
            rounds,
            is_homing,
        )| {
            let act = Source::act(source, rules).filter(|act| act.is_harmful())?;
            let tiles = self.area_of(source, from, aim);
            let [damage, shock] =
                [act.damage() - act.shock(), act.shock()].map(|it| game.natural(it, from));
            let is_shown = tiles.iter().any(|tile| self.is_visible(*tile));
            is_shown.then_some(Threat {
                source,
                from,
                tiles,
                rounds,
                is_homing,
                damage,
                shock,
            })
        };
        casts.chain(vents).filter_map(threat).collect()
    }

    /// What some blows and shocks in turn would take of the hero's health on a tile, in the next round.
    fn cost(&self, tile: Tile, hits: impl Iterator<Item = [Health; 2]>) -> Health {
        let (hero, rules, mut condition) = (self.hero(), self.rules(), self.hero().kit.condition);
        condition.pass_round();
        let is_wet = self.surface(tile) == Some(Surface::Water) && !condition.has(Status::Floating);
        let mut total = Health::ZERO;
        for [blow, shock] in hits {
            total += condition.absorb(blow, hero.armour_points(rules), rules.combat.absorption());
            total += if is_wet { shock + shock } else { shock };
        }
        condition.warded(total)
    }

    /// What a monster's blow would take of the hero's health, after those that strike first have spent armour.
    pub fn cost_of_blow(&self, monster: &Monster) -> Health {
        let here = self.hero().tile;
        let turn = |it: &Monster| (it.tile.steps_to(here), it.id);
        let strikes_first = |it: &&Monster| {
            it.body.intent == Intent::Strike(Who::Hero(self.side)) && turn(it) < turn(monster)
        };
        let earlier = || self.game.cave.monsters().filter(strikes_first);
        let blow = |it| [self.blow_of(it), Health::ZERO];
        self.cost(here, earlier().chain([monster]).map(blow)) - self.cost(here, earlier().map(blow))
    }

    /// What a threat alone would take of the hero's health where it stands.
    pub fn cost_of_threat(&self, threat: &Threat) -> Health {
        self.cost(
            self.hero().tile,
            [[threat.damage, threat.shock]].into_iter(),
        )
    }

    /// What the blows and acts that are shown would take of the hero's health, if it ended its turn on a
    /// tile. It is a quick sum for bots, where an [outlook](View::outlook) plays the round.
    pub fn incoming(&self, tile: Tile, threats: &[Threat]) -> Health {
        let (game, here) = (self.game, self.hero().tile);
        let is_striking = |it: &&Monster| it.body.intent == Intent::Strike(Who::Hero(self.side));
        let strikers = game
            .cave
            .monsters()
            .filter(is_striking)
            .filter(|it| game.can_follow(it, tile));
        let blows = strikers.map(|it| [game.blow_of(it, tile), Health::ZERO]);

        let lands = |threat: &&Threat| match threat.is_homing && threat.tiles.first() == Some(&here)
        {
            true => game.has_line(threat.from, tile) && !self.is_dark(tile),
            false => threat.tiles.contains(&tile),
        };
        let acts = threats
            .iter()
            .filter(|threat| threat.rounds == 1)
            .filter(lands);
        self.cost(
            tile,
            blows.chain(acts.map(|threat| [threat.damage, threat.shock])),
        )
    }
}
