//! Chances, and their logarithmic odds, in whole numbers that are the same on every machine.

/// The chance that a bit is 1, in 65,536ths. It is never 0.
#[derive(Clone, Copy)]
pub(super) struct Chance(pub u16);

/// A unit of odds is 1/256 of a natural logarithm.
const MOST_ODDS: usize = 2816;
const CERTAIN: i32 = 1 << 16;
/// Chances this close together are given the same odds.
const COARSENESS: usize = 16;

/// The chance for each of the odds from 0 up.
static CHANCES: [u16; MOST_ODDS + 1] = {
    /// e to the power of -1/256, in units of 2^-32.
    const DECAY: u64 = 4_278_222_805;

    let (mut chances, mut against, mut odds) = ([0; _], 1_u64 << 32, 0);
    while odds <= MOST_ODDS {
        chances[odds] = ((1 << 48) / ((1 << 32) + against)) as u16;
        (against, odds) = ((against * DECAY) >> 32, odds + 1);
    }
    chances
};

/// The odds for chances from a half up.
static ODDS: [i16; CERTAIN as usize / 2 / COARSENESS] = {
    let (mut table, mut odds, mut index) = ([0; _], 0, 0);
    while index < table.len() {
        let middle = CERTAIN as usize / 2 + index * COARSENESS + COARSENESS / 2;
        while (CHANCES[odds] as usize) < middle {
            odds += 1;
        }
        (table[index], index) = (odds as i16, index + 1);
    }
    table
};

impl Chance {
    pub fn from_odds(odds: i32) -> Self {
        let chance = CHANCES[MOST_ODDS.min(odds.unsigned_abs() as usize)];
        Self(if odds < 0 {
            chance.wrapping_neg()
        } else {
            chance
        })
    }

    pub fn odds(self) -> i32 {
        let upper = |chance: u16| i32::from(ODDS[usize::from(chance & 0x7fff) / COARSENESS]);
        match self.0 {
            0x8000.. => upper(self.0),
            _ => -upper(!self.0),
        }
    }

    /// How far it fell short of what happened.
    pub fn error(self, bit: bool) -> i32 {
        i32::from(bit) * CERTAIN - i32::from(self.0)
    }

    /// This share of an amount, which is less than all of it.
    pub fn of(self, amount: u32) -> u32 {
        ((u64::from(amount) * u64::from(self.0)) >> 16) as u32
    }
}
