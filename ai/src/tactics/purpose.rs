//! What each goal asks of each side: where its units make for, which tile must be held, and what is
//! worth claiming.

use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::{
    Battle, Claim, ENEMY, Ending, Goal, Mind, Mission, Nature, Piece, Range, Role, Stance,
};

use super::appraisal::{VICTORY, lost_percent, middle};

/// What each tile of cost nearer its aim is worth, in points: to the party's fighters, to those that hang
/// back, to a Lord that is to seize, to a party that is escaping, to an enemy, and to a raider.
const ADVANCE: i64 = 24;
const HANGING_BACK: i64 = 12;
const SEIZING: i64 = 40;
const FLIGHT: i64 = 160;
const MARCH: i64 = 70;
const RAID: i64 = 280;
/// Standing on the tile that the other side would win by reaching, and each point of toughness there.
const DUTY: i64 = 3000;
const TOUGHNESS: i64 = 10;
/// Standing beside a ward that is in danger.
const SHIELDING: i64 = 170;
/// A blow at a foe that is a danger to the mission.
const MENACE: i64 = 300;
const SITE: i64 = 300;
/// Each point of damage, given or taken, that skills make on a tile; and each tile that one of the party
/// strays from the rest.
const COMPANY: i64 = 15;
const STRAYING: i64 = 15;
/// What ending the battle is worth, which outweighs any danger.
const TRIUMPH: i64 = 10 * VICTORY;
/// The Lord leaves nobody behind until this many turns are left, or it is badly hurt.
const LAST_TURNS: u32 = 6;
/// Defenders are content within this cost of what they defend.
const PERIMETER: u32 = 3;

/// The aims of the side whose phase it is.
pub(super) struct Purpose<'a> {
    battle: &'a Battle,
    to_foes: Range,
    to_mark: Range,
    /// The middle of the army.
    middle: Tile,
    to_village: Option<Range>,
    /// The tile to block, if the other side could win there in its next phase.
    duty: Option<Tile>,
    /// The side's ward, if a foe could strike it.
    ward: Option<&'a Piece>,
}

impl<'a> Purpose<'a> {
    pub fn new(battle: &'a Battle, mind: Mind) -> Self {
        let (side, ground) = (battle.side(), battle.ground());
        let mark = battle.mission().map(|mission| mission.tile);
        let hunts_lord =
            side == ENEMY && (mind.nature == Nature::Aggressive || battle.goal() == Goal::Escape);
        let quarry = battle
            .foes(side)
            .filter(|foe| foe.unit.is_leader || !hunts_lord);
        let sites = battle
            .mission()
            .into_iter()
            .flat_map(|mission| &mission.sites);
        let village = sites
            .filter(|_| side == ENEMY)
            .find(|site| site.last_turn.is_none());

        let could_win = |tile: &Tile| {
            battle.foes(side).any(|foe| {
                matches!(battle.claim(foe, *tile), Some(Claim::Goal(_)))
                    && (battle.range_past(foe, Default::default()).tiles()).contains(*tile)
            })
        };
        Self {
            battle,
            to_foes: ground.distances(quarry.map(|foe| foe.tile)),
            middle: middle(battle),
            to_mark: ground.distances(mark),
            to_village: village.map(|site| ground.distances([site.tile])),
            duty: mark.filter(could_win),
            ward: (battle.army(side))
                .find(|piece| piece.role == Role::Ward && battle.danger(side).contains(piece.tile)),
        }
    }

    /// What a blow at a foe is worth for the mission's sake: one that could get at the ward or the gate, or
    /// that is in the Lord's way.
    pub fn interest(&self, foe: &Piece) -> i64 {
        let guarded = self
            .ward
            .map(|ward| ward.tile)
            .or(self.duty.filter(|_| foe.side == ENEMY));
        let is_menace = guarded.is_some_and(|tile| self.battle.threat(foe).contains(tile));
        let is_in_the_way = foe.side == ENEMY && self.is_lords_aim(foe.tile);
        MENACE * (i64::from(is_menace) + i64::from(is_in_the_way))
    }

    /// Whether a tile must be blocked.
    pub fn is_duty(&self, tile: Tile) -> bool {
        self.duty == Some(tile)
    }

    /// How far a unit on a tile is from where it is making for.
    pub fn distance(&self, piece: &Piece, tile: Tile) -> i64 {
        let cost = |range: &Range| range.cost(tile).unwrap_or(0);
        let village = self
            .to_village
            .as_ref()
            .filter(|_| piece.role == Role::Raider);
        let distance = match (self.battle.goal(), piece.side) {
            _ if let Some(village) = village => cost(village),
            (Goal::Escape, Side::FIRST) | (Goal::Hold | Goal::Protect, ENEMY) => {
                cost(&self.to_mark)
            }
            (Goal::Seize, Side::FIRST) => cost(&self.to_mark),
            (Goal::Protect, Side::FIRST) if self.ward.is_some() => cost(&self.to_mark),
            (Goal::Hold, Side::FIRST) => cost(&self.to_mark).max(PERIMETER),
            _ => cost(&self.to_foes),
        };
        distance.into()
    }

    /// What a tile is worth, but for its cover and its danger.
    pub fn footing(&self, piece: &Piece, stance: &Stance, tile: Tile) -> i64 {
        let duty = DUTY * i64::from(self.is_duty(tile));
        let company = COMPANY * i64::from(stance.edge.damage + stance.edge.guard);
        let distance = self.distance(piece, tile);
        match (piece.side, piece.role) {
            (ENEMY, Role::Raider) if self.to_village.is_some() => duty + company - RAID * distance,
            (ENEMY, _) => duty + company - MARCH * distance,
            _ => duty + company + self.partys_footing(piece, stance, tile),
        }
    }

    /// The healers, the Lord and the badly hurt hang back. The tough hold the gate and shield the ward, and
    /// all leave the Lord the tile that it is to claim.
    fn partys_footing(&self, piece: &Piece, stance: &Stance, tile: Tile) -> i64 {
        let (is_lord, goal) = (piece.unit.is_leader, self.battle.goal());
        let is_frail =
            is_lord || lost_percent(stance) > 50 || piece.unit.reach(self.battle.rules()) == 0;
        let eagerness = match goal {
            Goal::Escape => FLIGHT,
            Goal::Seize if is_lord => SEIZING,
            _ if is_frail => HANGING_BACK,
            _ => ADVANCE,
        };
        let toughness = i64::from(stance.health) + 3 * i64::from(stance.unit.stats.defence);
        let shields = !is_frail && self.ward.is_some_and(|ward| ward.tile.steps_to(tile) == 1);
        let is_in_the_way = !is_lord && self.is_lords_aim(tile);

        TOUGHNESS * toughness * i64::from(self.is_duty(tile)) + SHIELDING * i64::from(shields)
            - DUTY * i64::from(is_in_the_way)
            - STRAYING * i64::from(tile.steps_to(self.middle).saturating_sub(2))
            - eagerness * self.distance(piece, tile)
    }

    fn is_lords_aim(&self, tile: Tile) -> bool {
        let is_aim = |mission: &Mission| {
            matches!(mission.goal, Goal::Seize | Goal::Escape) && mission.tile == tile
        };
        self.battle.mission().is_some_and(is_aim)
    }

    /// What it is worth for a unit to claim a tile, if it can and should.
    pub fn claim(&self, piece: &Piece, tile: Tile) -> Option<i64> {
        let turns_left =
            (self.battle.rules().combat.turn_limit.count()).saturating_sub(self.battle.turn());
        let may_wait = turns_left > LAST_TURNS && !piece.is_badly_hurt();
        match self.battle.claim(piece, tile)? {
            Claim::Goal(Ending::Escaped)
                if may_wait && self.battle.stragglers().next().is_some() =>
            {
                None
            }
            Claim::Goal(_) => Some(TRIUMPH),
            Claim::Site(_) if piece.side == ENEMY => Some(VICTORY),
            Claim::Site(_) => Some(SITE),
        }
    }
}
