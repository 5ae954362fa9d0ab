//! What the enemy's next phase can do: to whoever would stand on the tile that is pointed at, and to
//! anyone who can die where they stand.

use egui::{Painter, Shape, Stroke, Ui, Vec2, vec2};
use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Claim, Command, Deed, Ending, Peril, Perils, Piece, Tactics, UnitId,
};
use sameseed_ui::camera::{TileView, spot};
use sameseed_ui::panels;
use sameseed_ui::phrasing::listed;
use sameseed_ui::theme;

use super::art::Art;
use super::landmarks;
use crate::lore;

/// Where a striker's figure, the sum and the mark of peril are, in dots from the middle of a tile.
const STRIKERS_TAG: Vec2 = vec2(-5.0, -7.0);
const SUMS_TAG: Vec2 = vec2(0.0, 6.0);
const MARK: Vec2 = vec2(-6.0, -5.0);
const MARK_SCALE: f32 = 0.67;
/// With more strikers than this, their lines would hide the units, so they have only their figures.
const MOST_LINES: usize = 4;
const DASH_DOTS: f32 = 2.0;

/// A battle as it would be after what the player is weighing, and its perils.
pub struct Outlook {
    battle: Battle,
    perils: Perils,
    /// The unit whose place is being weighed.
    subject: Option<UnitId>,
    /// Each who is vital and can die or who would with usual luck, and whether the gate can be taken.
    in_peril: Vec<Piece>,
    is_gate_open: bool,
}

impl Outlook {
    pub fn new(battle: Battle, subject: Option<UnitId>) -> Self {
        let perils = battle.perils();
        let is_deadly = |piece: &&Piece| {
            perils.of(piece.unit.id).is_some_and(|peril| {
                peril.usual_damage >= u32::from(piece.health)
                    || (peril.is_deadly && battle.is_vital(piece))
            })
        };
        Self {
            in_peril: battle
                .army(Side::FIRST)
                .filter(is_deadly)
                .cloned()
                .collect(),
            is_gate_open: perils.is_gate_open,
            perils,
            battle,
            subject,
        }
    }

    /// The same for its subject, but with the marks and the warning of the battle as it really is.
    pub fn with_others_as_in(self, battle: &Battle) -> Self {
        let Self {
            in_peril,
            is_gate_open,
            ..
        } = Self::new(battle.clone(), None);
        Self {
            in_peril,
            is_gate_open,
            ..self
        }
    }

    /// Draws a line from each enemy that can strike the subject, with the most that it can take.
    pub fn paint(&self, painter: &Painter, camera: &TileView) -> Option<()> {
        let (piece, peril) = self
            .subject()
            .filter(|(_, peril)| peril.damage > 0 || !peril.strikers.is_empty())?;
        let at = |tile: Tile, dots: Vec2| camera.point(spot(tile)) + dots * camera.dot;
        let strikers = (peril.strikers.iter())
            .filter_map(|(id, damage)| Some((self.battle.piece(*id)?.tile, damage)));

        for (tile, _) in strikers
            .clone()
            .filter(|_| peril.strikers.len() <= MOST_LINES)
        {
            let (from, to) = (at(tile, Vec2::ZERO), at(piece.tile, Vec2::ZERO));
            let inset = (to - from).normalized() * camera.tile_side() * 0.4;
            for (width, color) in [
                (camera.dot + 1.0, theme::NIGHT),
                (camera.dot - 1.0, theme::TEXT),
            ] {
                let (ends, dash) = ([from + inset, to - inset], DASH_DOTS * camera.dot);
                painter.extend(Shape::dashed_line(
                    &ends,
                    Stroke::new(width, color),
                    dash,
                    dash,
                ));
            }
        }
        for (tile, damage) in strikers {
            landmarks::tag(
                painter,
                at(tile, STRIKERS_TAG),
                &damage.to_string(),
                theme::TEXT,
            );
        }
        let color = if peril.is_deadly {
            theme::BAD
        } else {
            theme::ACCENT
        };
        landmarks::tag(
            painter,
            at(piece.tile, SUMS_TAG),
            &format!("-{}", peril.damage),
            color,
        );
        if peril.is_deadly {
            mark(painter, camera, piece.tile);
        }
        Some(())
    }

    /// Marks each who is in peril.
    pub fn paint_marks(&self, painter: &Painter, camera: &TileView) {
        (self.in_peril.iter()).for_each(|piece| mark(painter, camera, piece.tile));
    }

    /// Adds the same in words.
    pub fn describe(&self, ui: &mut Ui, state: &Tactics) -> Option<()> {
        let (piece, peril) = self.subject()?;
        let name = lore::name_of(state, &piece.unit);
        let is_there = state.battle()?.piece(piece.unit.id)?.tile == piece.tile;
        let (text, color) = match peril.damage {
            _ if peril.is_deadly => (
                format!(
                    "{name} {} die here.",
                    if is_there { "can" } else { "could" }
                ),
                theme::BAD,
            ),
            0 => (
                format!(
                    "{name} {} safe here.",
                    if is_there { "is" } else { "would be" }
                ),
                theme::GOOD,
            ),
            damage => (
                format!("Here, {name} could lose {damage} of {}.", piece.health),
                theme::ACCENT,
            ),
        };
        panels::section(ui, "Enemy phase");
        ui.colored_label(color, text);

        let strikers = peril.strikers.iter().filter_map(|(id, damage)| {
            Some(format!(
                "{damage} from {}",
                lore::name_of(state, &self.battle.piece(*id)?.unit)
            ))
        });
        let lightning = Some(self.battle.lightning(piece)).filter(|damage| *damage > 0);
        let causes: Vec<_> = strikers
            .chain(lightning.map(|damage| format!("{damage} from lightning")))
            .collect();
        if !causes.is_empty() {
            let usual = peril.usual_damage;
            ui.label(
                theme::note(format!(
                    "With usual luck, and if nobody dies first: {usual}."
                ))
                .color(theme::TEXT),
            );
            ui.label(theme::note(format!("At worst, {}.", listed(&causes))));
        }
        Some(())
    }

    /// How the battle could be lost in the enemy's phase, if it could.
    pub fn warning(&self, state: &Tactics) -> Option<String> {
        let vital = self
            .in_peril
            .iter()
            .find(|piece| self.battle.is_vital(piece));
        let death = vital.map(|piece| {
            format!(
                "{} can die in the enemy's phase.",
                lore::name_of(state, &piece.unit)
            )
        });
        let gate = self
            .is_gate_open
            .then(|| "The enemy can take the gate.".into());
        death.or(gate).filter(|_| self.battle.ending().is_none())
    }

    fn subject(&self) -> Option<(&Piece, &Peril)> {
        let subject = self.subject.filter(|_| self.battle.ending().is_none())?;
        self.battle.piece(subject).zip(self.perils.of(subject))
    }
}

fn mark(painter: &Painter, camera: &TileView, tile: Tile) {
    let at = camera.point(spot(tile)) + MARK * camera.dot;
    (Art::common(painter.ctx()).get("peril")).paint(painter, at, camera.dot * MARK_SCALE);
}

/// Why the player should think again before a command: it ends the phase with the battle at stake, or
/// it leaves someone behind.
pub fn warning(state: &Tactics, battle: &Battle, command: &Command) -> Option<String> {
    battle.check(command).ok()?;
    let after = battle.at_worst_after(command);
    match *command {
        Command::Act {
            unit,
            to,
            deed: Deed::Claim,
        } if battle.claim(battle.piece(unit)?, to) == Some(Claim::Goal(Ending::Escaped)) => {
            let left: Vec<_> = battle
                .stragglers()
                .map(|piece| lore::name_of(state, &piece.unit))
                .collect();
            (!left.is_empty()).then(|| format!("{} would be left behind, for good.", listed(&left)))
        }
        Command::Act { unit, .. } if after.unspent().any(|piece| piece.unit.id != unit) => None,
        Command::Act { .. } | Command::EndTurn => Outlook::new(after, None).warning(state),
        _ => None,
    }
}
