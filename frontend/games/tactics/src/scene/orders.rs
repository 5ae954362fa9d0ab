//! The player's side of a battle: the cursor, and the order that is being put together.
//!
//! Nothing reaches the game until an order is whole, so each stage can be taken back.

use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Command, Deed, Piece, Refusal, Role, Terrain, TileSet, UnitId,
};

use super::aim::{Aim, Plan};
use super::menus::{Choice, Stage};
use super::outlook::Outlook;
use super::overlay::{self, Zone};

/// An order in the making.
#[derive(Default)]
pub struct Orders {
    pub cursor: Tile,
    /// The row that the keys are on in the open menu.
    pub row: usize,
    pub shows_danger: bool,
    /// While the party is being deployed, the tiles that it may start on.
    pub starts: Option<TileSet>,
    /// The stages so far, the present one last.
    stages: Vec<Stage>,
    /// The tile where the moving unit could stop that was last pointed at.
    approach: Option<Tile>,
    /// The enemies whose range stays on show.
    marked: Vec<UnitId>,
    ready: Option<Result<Command, Refusal>>,
}

impl Orders {
    /// What the player is in the middle of.
    pub fn stage(&self) -> Option<Stage> {
        self.stages.last().copied()
    }

    /// Whether the cursor is free to roam.
    pub fn is_pointing(&self) -> bool {
        matches!(
            self.stage(),
            None | Some(Stage::Moving(_) | Stage::Placing(_))
        )
    }

    /// The move that has been chosen.
    pub fn plan(&self) -> Option<Plan> {
        self.stages.iter().rev().find_map(|stage| stage.plan())
    }

    /// Takes the command that is ready, or the reason why there is none.
    pub fn take(&mut self) -> Option<Result<Command, Refusal>> {
        self.ready.take()
    }

    /// Drops what was begun, and puts the cursor on the Lord.
    pub fn begin_turn(&mut self, battle: &Battle) {
        self.stages.clear();
        self.cursor = battle
            .army(Side::FIRST)
            .next()
            .map_or(self.cursor, |lord| lord.tile);
    }

    /// Stops showing the ranges of chosen enemies.
    pub fn forget_marks(&mut self) {
        self.marked.clear();
    }

    /// Moves the cursor.
    pub fn point_at(&mut self, battle: &Battle, tile: Tile) {
        self.cursor = tile;
        if self
            .mover(battle)
            .is_some_and(|piece| battle.destinations(piece).contains(tile))
        {
            self.approach = Some(tile);
        }
    }

    /// Puts the cursor on the next unit that has yet to act.
    pub fn point_at_next(&mut self, battle: &Battle) {
        let army = battle.party();
        let later = army
            .clone()
            .skip_while(|piece| piece.tile != self.cursor)
            .skip(1);
        if let Some(next) = later.chain(army).find(|piece| !piece.has_acted) {
            self.stages.clear();
            self.cursor = next.tile;
        }
    }

    /// Selects whatever is under the cursor.
    pub fn select(&mut self, battle: &Battle) {
        match (self.mover(battle), battle.piece_at(self.cursor)) {
            _ if let Some(Stage::Placing(unit)) = self.stage() => {
                self.choose(Choice::Order(Command::Deploy {
                    unit,
                    to: self.cursor,
                }));
            }
            (_, None) if self.starts.is_some() => {}
            (Some(mover), other) => self.send(battle, mover, other),
            (None, Some(piece)) if piece.side == Side::FIRST => self.take_up(piece),
            (None, Some(enemy)) => self.toggle_mark(enemy.unit.id),
            (None, None) => self.choose(Choice::Open(Stage::EndingTurn)),
        }
    }

    /// Opens the card of the unit under the cursor, or else of the one that is moving.
    pub fn examine(&mut self, battle: &Battle) {
        let planned = self
            .plan()
            .filter(|plan| plan.to == self.cursor)
            .and_then(|plan| battle.piece(plan.unit));
        match planned
            .or(battle.piece_at(self.cursor))
            .or(self.mover(battle))
        {
            _ if matches!(self.stage(), Some(Stage::Examining(_))) => self.choose(Choice::Back),
            Some(piece) => self.choose(Choice::Open(Stage::Examining(piece.unit.id))),
            None => self.ready = Some(Err(Refusal::NoSuchUnit)),
        }
    }

    /// Drops what was begun, and makes a choice.
    pub fn start_afresh(&mut self, choice: Choice) {
        self.stages.clear();
        self.choose(choice);
    }

    /// Weighs another aim in place of the present one.
    pub fn change_aim(&mut self, aim: Aim) {
        self.stages.pop();
        self.stages.push(Stage::Aiming(aim));
    }

    /// Goes back a stage. A unit that is put down takes the cursor back with it.
    pub fn go_back(&mut self, battle: &Battle) {
        self.cursor = self.mover(battle).map_or(self.cursor, |piece| piece.tile);
        self.choose(Choice::Back);
    }

    /// Goes on, goes back, or gives an order.
    pub fn choose(&mut self, choice: Choice) {
        self.row = 0;
        match choice {
            Choice::Open(stage) => self.stages.push(stage),
            Choice::Back if self.stages.is_empty() => self.forget_marks(),
            Choice::Back => self.stages.truncate(self.stages.len() - 1),
            Choice::Order(command) | Choice::Insist(command) => {
                self.ready = Some(Ok(command));
                // Taking up a weapon is free, so the unit's menu comes back.
                let kept = match command {
                    Command::Equip { .. } => self.stages.len().saturating_sub(1),
                    _ => 0,
                };
                self.stages.truncate(kept);
            }
        }
    }

    /// The blow or cure that selecting now would lead to.
    pub fn shortcut(&self, battle: &Battle) -> Option<Aim> {
        Aim::best(
            battle,
            self.mover(battle)?,
            battle.piece_at(self.cursor)?,
            self.approach,
        )
    }

    /// The way that the moving unit would go.
    pub fn path(&self, battle: &Battle) -> Vec<Tile> {
        let to = self.shortcut(battle).map_or(self.cursor, |aim| aim.plan.to);
        self.mover(battle)
            .map(|piece| battle.range(piece).path(to))
            .unwrap_or_default()
    }

    /// What the enemy could do after what is being weighed. With no unit in hand, that is to whoever is
    /// pointed at, or to the Lord if it stood there.
    pub fn outlook(&self, battle: &Battle) -> Outlook {
        let after =
            |command: Command, unit| Outlook::new(battle.at_worst_after(&command), Some(unit));
        let is_open = battle
            .map()
            .get(self.cursor)
            .is_some_and(Terrain::is_crossable);
        let stand_in = match (self.stage(), battle.piece_at(self.cursor)) {
            (Some(Stage::Aiming(aim)), _) => return after(aim.command(), aim.plan.unit),
            (Some(Stage::Warned(command @ Command::Act { .. })), _) => {
                return Outlook::new(battle.at_worst_after(&command), None);
            }
            _ if let Some(aim) = self.shortcut(battle) => {
                return after(aim.command(), aim.plan.unit);
            }
            _ if let Some(plan) = self.plan() => return after(plan.with(Deed::Wait), plan.unit),
            (_, Some(piece)) if self.is_pointing() => {
                Some(piece.unit.id).filter(|_| piece.side == Side::FIRST)
            }
            (Some(Stage::Moving(unit) | Stage::Placing(unit)), None) if is_open => Some(unit),
            (None, None) if is_open => battle.party().next().map(|lord| lord.unit.id),
            _ => None,
        };
        let moved = stand_in.map(|unit| battle.with_unit_at(unit, self.cursor));
        let outlook = Outlook::new(moved.unwrap_or_else(|| battle.clone()), stand_in);
        match self.stage() {
            None if stand_in.is_some() && battle.piece_at(self.cursor).is_none() => {
                outlook.with_others_as_in(battle)
            }
            _ => outlook,
        }
    }

    /// What to colour on the map, the lowest first.
    pub fn zones(&self, battle: &Battle) -> Vec<Zone> {
        let marked = self.marked.iter().filter_map(|id| battle.piece(*id));
        let threats = marked.fold(TileSet::default(), |tiles, enemy| {
            tiles | battle.threat(enemy)
        });
        let danger = if self.shows_danger {
            battle.danger(Side::FIRST)
        } else {
            TileSet::default()
        };

        let mut zones = self.zones_of_stage(battle).unwrap_or_default();
        let open = battle.map().select(Terrain::is_crossable);
        let pointed = battle
            .piece_at(self.cursor)
            .filter(|piece| piece.side != Side::FIRST && self.stage().is_none());
        let shown = pointed.map_or(threats, |enemy| threats | battle.threat(enemy));
        for (tiles, style) in [
            ((danger & open) - shown, overlay::DANGER),
            (threats & open, overlay::THREAT),
        ] {
            zones.push(Zone {
                tiles,
                style,
                strength: overlay::WARNING,
            });
        }
        zones
    }

    fn zones_of_stage(&self, battle: &Battle) -> Option<Vec<Zone>> {
        let is_on_enemy = battle
            .piece_at(self.cursor)
            .is_some_and(|piece| piece.side != Side::FIRST);
        Some(match self.stage() {
            _ if let Some(tiles) = self.starts.filter(|_| !is_on_enemy) => {
                let strength = if self.stage().is_some() {
                    overlay::STRONG
                } else {
                    overlay::WARNING
                };
                vec![Zone {
                    tiles,
                    style: overlay::MOVE,
                    strength,
                }]
            }
            None => {
                let piece = battle
                    .piece_at(self.cursor)
                    .filter(|piece| !piece.has_acted)?;
                overlay::zones_of(battle, piece, overlay::FAINT)
            }
            Some(Stage::Moving(unit)) => {
                overlay::zones_of(battle, battle.piece(unit)?, overlay::STRONG)
            }
            Some(stage) => {
                let zone = |aim: Aim| {
                    let tiles = battle
                        .piece(aim.target)
                        .map(|target| target.tile)
                        .into_iter()
                        .collect();
                    let style = if aim.is_cure {
                        overlay::HEAL
                    } else {
                        overlay::ATTACK
                    };
                    Zone {
                        tiles,
                        style,
                        strength: overlay::STRONG,
                    }
                };
                let mut aims: Vec<_> = stage.plan()?.aims(battle).collect();
                aims.dedup_by_key(|aim| aim.target);
                aims.into_iter().map(zone).collect()
            }
        })
    }

    fn mover<'a>(&self, battle: &'a Battle) -> Option<&'a Piece> {
        match self.stage()? {
            Stage::Moving(unit) => battle.piece(unit),
            _ => None,
        }
    }

    fn take_up(&mut self, piece: &Piece) {
        if piece.role == Role::Ward {
            self.ready = Some(Err(Refusal::NotYours));
        } else if piece.has_acted {
            self.ready = Some(Err(Refusal::HasActed));
        } else if self.starts.is_some() {
            self.stages = vec![Stage::Placing(piece.unit.id)];
        } else {
            (self.stages, self.approach) = (vec![Stage::Moving(piece.unit.id)], None);
        }
    }

    /// Sends a unit to the cursor, or at the `other` unit that is there.
    fn send(&mut self, battle: &Battle, mover: &Piece, other: Option<&Piece>) {
        let plan = Plan {
            unit: mover.unit.id,
            to: self.cursor,
        };
        match (
            self.shortcut(battle),
            battle.check(&plan.with(Deed::Wait)),
            other,
        ) {
            (Some(aim), ..) => self.choose(Choice::Open(Stage::Aiming(aim))),
            (None, Ok(()), _) => self.choose(Choice::Open(Stage::Choosing(plan))),
            (None, _, Some(ally)) if ally.side == Side::FIRST => self.take_up(ally),
            (None, _, Some(enemy)) => {
                let slot = mover.unit.arms(battle.rules()).next().map(|(slot, _)| slot);
                let attack = slot.map(|slot| Deed::Attack {
                    target: enemy.unit.id,
                    slot,
                });
                let in_place = Plan {
                    to: mover.tile,
                    ..plan
                };
                let refusal = attack.and_then(|attack| battle.check(&in_place.with(attack)).err());
                self.ready = Some(Err(refusal.unwrap_or(Refusal::NoSuchItem)));
            }
            (None, Err(refusal), None) => self.ready = Some(Err(refusal)),
        }
    }

    fn toggle_mark(&mut self, enemy: UnitId) {
        if self.marked.contains(&enemy) {
            self.marked.retain(|marked| *marked != enemy);
        } else {
            self.marked.push(enemy);
        }
    }
}
