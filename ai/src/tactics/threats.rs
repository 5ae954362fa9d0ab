//! What the other side could do, in its next phase, to a unit that stops on a tile.

use alloc::vec::Vec;

use sameseed_core::grid::Tile;
use sameseed_core::tactics::{Battle, Piece, Stance, Terrain, TileSet, UnitId};

/// The foes of the side whose phase it is.
pub(super) struct Threats<'a> {
    battle: &'a Battle,
    foes: Vec<Threat<'a>>,
    /// Where a foe could stand.
    open: TileSet,
}

struct Threat<'a> {
    stance: Stance<'a>,
    reach: u32,
    covers: TileSet,
    /// What it would cover if those in its way moved or died. A leader takes no chance on that.
    might_cover: TileSet,
}

/// What stopping on a tile should come to, in hundredths of a hit point.
#[derive(Clone, Copy, Default)]
pub(super) struct Exposure {
    /// What the unit would take if all who could attacked it.
    pub taken: u32,
    /// The most that one critical hit would add to that.
    pub upset: u32,
    /// What it would deal back to the first of them.
    pub returned: u32,
}

impl<'a> Threats<'a> {
    pub fn new(battle: &'a Battle) -> Self {
        let threat = |foe: &'a Piece| {
            let reach = foe.unit.reach(battle.rules());
            let unopposed = battle.range_past(foe, TileSet::default());
            Threat {
                stance: battle.threatening(foe),
                reach,
                covers: battle.threat(foe),
                might_cover: unopposed.tiles().within(reach),
            }
        };
        let foes = battle.foes(battle.side());
        Self {
            battle,
            open: foes.clone().fold(TileSet::default(), |open, foe| {
                open | battle.range(foe).tiles()
            }),
            foes: foes.map(threat).collect(),
        }
    }

    /// Whether a foe could strike a tile.
    pub fn reaches(&self, foe: UnitId, tile: Tile) -> bool {
        self.foes
            .iter()
            .any(|threat| threat.stance.unit.id == foe && threat.covers.contains(tile))
    }

    /// The exposure of a unit on a tile to every foe but one that is `slain`. Each that fights hand
    /// to hand needs a tile beside it.
    pub fn exposure(&self, stance: &Stance, tile: Tile, slain: Option<UnitId>) -> Exposure {
        let rules = self.battle.rules();
        let is_leader = stance.unit.is_leader;
        let mut room = tile
            .neighbours()
            .into_iter()
            .filter(|near| is_leader || self.open.contains(*near))
            .count();
        let covers = |threat: &Threat| {
            if is_leader {
                &threat.might_cover
            } else {
                &threat.covers
            }
            .contains(tile)
        };
        let mut exposure = Exposure::default();

        for threat in self
            .foes
            .iter()
            .filter(|threat| covers(threat) && Some(threat.stance.unit.id) != slain)
        {
            match (threat.reach, room) {
                (1, 0) => continue,
                (1, _) => room -= 1,
                _ => {}
            }
            let foe = Stance {
                terrain: Terrain::Plains,
                ..threat.stance
            };
            let steps = threat.reach.max(1);
            let blows = foe.blows(rules, stance, steps);
            // A leader does not count on being missed.
            exposure.taken += blows
                .mean()
                .max(u32::from(is_leader) * u32::from(blows.count) * blows.damage * 100);
            exposure.upset = exposure
                .upset
                .max((blows.critical_damage - blows.damage) * 100);
            exposure.returned = exposure
                .returned
                .max(stance.blows(rules, &foe, steps).mean());
        }
        exposure
    }
}
