//! The tactician of `tactics-1`. It rates every deed of every unit from every tile, less the danger of
//! stopping there, and does the best.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Command, Deed, Piece, Range, Stance};

use super::appraisal::{Appraiser, Temper, lost_percent, middle};

/// What each tile of cost nearer the foe is worth, in points, and each nearer the middle of its own army.
const ADVANCE: i64 = 24;
const COHESION: i64 = 20;
/// From this turn, caution wears off, so that no battle stalls. By three times this it is gone.
const PATIENT_TURNS: i64 = 8;

/// Fights and healing come before mere moves, since they change what is safe.
pub(super) fn command(battle: &Battle) -> Option<Command> {
    let planner = Planner::new(battle);
    let ready = battle.army(battle.side()).filter(|piece| !piece.has_acted);
    let plans = ready.filter_map(|piece| planner.best_for(piece));
    plans
        .max_by_key(|plan| plan.urgency)
        .map(|plan| plan.command)
}

struct Plan {
    command: Command,
    /// Whether it is more than a move, and then how much better it is than one; or how near the front.
    urgency: (bool, i64),
}

struct Planner<'a> {
    battle: &'a Battle,
    appraiser: Appraiser<'a>,
    to_foes: Range,
    middle: Tile,
}

impl<'a> Planner<'a> {
    fn new(battle: &'a Battle) -> Self {
        Self {
            battle,
            appraiser: Appraiser::new(battle, temper(battle)),
            to_foes: battle
                .ground()
                .distances(battle.foes(battle.side()).map(|foe| foe.tile)),
            middle: middle(battle),
        }
    }

    fn best_for(&self, piece: &Piece) -> Option<Plan> {
        let mut options = Vec::new();
        for tile in self.battle.destinations(piece).iter() {
            let stance = self.battle.stance(piece, tile, None);
            let footing = self.footing(piece, &stance, tile);
            options.push((
                footing - self.appraiser.danger(&stance, tile, None),
                tile,
                Deed::Wait,
            ));
            self.appraiser.add_deeds(piece, tile, &mut |worth, deed| {
                options.push((footing + worth, tile, deed))
            });
        }

        let waiting = options
            .iter()
            .filter(|(.., deed)| *deed == Deed::Wait)
            .map(|(worth, ..)| *worth)
            .max()?;
        let (worth, to, deed) = options.into_iter().max_by_key(|(worth, ..)| *worth)?;
        Some(Plan {
            command: Command::Act {
                unit: piece.unit.id,
                to,
                deed,
            },
            urgency: match deed {
                Deed::Wait => (false, -self.distance(to)),
                _ => (true, worth - waiting),
            },
        })
    }

    fn distance(&self, tile: Tile) -> i64 {
        self.to_foes.cost(tile).unwrap_or(0).into()
    }

    /// What a tile is worth in itself. Healers, leaders and the badly hurt hang back.
    fn footing(&self, piece: &Piece, stance: &Stance, tile: Tile) -> i64 {
        let caution = self.appraiser.temper.caution;
        let hangs_back = piece.unit.is_leader
            || piece.unit.reach(self.battle.rules()) == 0
            || lost_percent(stance) > 50;
        let eagerness = if hangs_back && caution > 50 {
            COHESION / 2
        } else {
            ADVANCE
        };
        let straying = i64::from(tile.steps_to(self.middle).saturating_sub(2));
        self.appraiser.shelter(stance)
            - eagerness * self.distance(tile)
            - COHESION * straying * caution / 100
    }
}

/// The last of an army stands and fights, and does not lead a chase round the map. Until then a leader
/// keeps its caution twice as long as its soldiers.
fn temper(battle: &Battle) -> Temper {
    let turn = i64::from(battle.turn());
    let fighters =
        (battle.army(battle.side())).filter(|piece| piece.unit.reach(battle.rules()) > 0);
    let is_last_stand = fighters.count() <= 1;
    let caution = match is_last_stand {
        true => 2,
        false => (100 - (turn - PATIENT_TURNS).max(0) * 100 / (2 * PATIENT_TURNS)).max(2),
    };
    let is_early = turn < 2 * PATIENT_TURNS && !is_last_stand;
    Temper {
        caution,
        leaders_caution: if is_early { 100 } else { caution },
        ..Temper::ARMY
    }
}
