//! The adaptive mode's estimate of the player's skill, where 1 is as the rules expect.

use schemars::JsonSchema;
use serde::Serialize;

use super::battle::Battle;
use super::command::{Command, Deed};
use super::floor::Floor;
use super::rules::SignRules;
use super::{ENEMY, Tactics};
use crate::math::Fixed;

/// Each sign begins as if this many of its chances had gone as usual, so one fight cannot sway it.
const USUAL_FIGHTS: u32 = 6;
/// What a fight's expected damage is counted in: percents of the fighter's full health.
const WHOLE: u32 = 100;

/// What a player's choices show. None depends on the dice. Each is a part and a whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Signs {
    /// In the fights that they picked, the share of all the expected damage that was theirs to deal.
    trade: [u32; 2],
    /// The share of the enemy's attacks that could have killed.
    exposure: [u32; 2],
    /// The share of their own that were likely to.
    finishing: [u32; 2],
    /// What the tolls have added to the estimate that those three give.
    surprises: Fixed,
}

impl Signs {
    /// Reads a command that is about to be carried out.
    pub(super) fn note(&mut self, battle: &Battle, command: &Command) -> Option<()> {
        let Command::Act {
            unit,
            to,
            deed: Deed::Attack { target, slot },
        } = *command
        else {
            return None;
        };
        let (piece, foe) = (battle.piece(unit)?, battle.piece(target)?);
        let [blows, answer] = battle.forecast(piece, to, slot, foe).blows;
        let add = |sign: &mut [u32; 2], part: u32| {
            *sign = [sign[0].saturating_add(part), sign[1].saturating_add(WHOLE)];
        };

        if battle.side() == ENEMY {
            add(
                &mut self.exposure,
                WHOLE * u32::from(blows.most() >= u32::from(foe.health)),
            );
        } else {
            let dealt = blows.mean() / u32::from(foe.unit.stats.health);
            let is_answered = blows.mean() < WHOLE * u32::from(foe.health);
            let taken = u32::from(is_answered) * answer.mean() / u32::from(piece.unit.stats.health);
            add(&mut self.trade, WHOLE * dealt / (dealt + taken).max(1));
            add(&mut self.finishing, WHOLE * u32::from(!is_answered));
        }
        Some(())
    }

    /// The three signs as shares: trade, exposure and finishing.
    fn shares(&self, rules: &SignRules) -> [Fixed; 3] {
        [
            (self.trade, rules.usual_trade),
            (self.exposure, rules.usual_exposure),
            (self.finishing, rules.usual_finishing),
        ]
        .map(|([part, whole], usual)| {
            let before = USUAL_FIGHTS * WHOLE;
            let part = u64::from(part) + usual.get().scale(before.into()).unsigned_abs();
            let permille = part * 1000 / (u64::from(whole) + u64::from(before));
            Fixed::ratio(permille as i32, 1000)
        })
    }

    fn skill(&self, rules: &SignRules) -> Fixed {
        let [trade, exposure, finishing] = self.shares(rules);
        rules.first_guess.get()
            + self.surprises
            + rules.per_trade.get() * (trade - rules.usual_trade.get())
            - rules.per_exposure.get() * (exposure - rules.usual_exposure.get())
            + rules.per_finishing.get() * (finishing - rules.usual_finishing.get())
    }
}

impl Tactics {
    /// A player whom a floor cost less than was expected is taken to be better, and the reverse.
    pub(super) fn judge_skill(&mut self, battle: &Battle, floor: &Floor) {
        let (adaptive, progress) = (&self.rules.adaptive, &mut self.progress);
        let rewinds = self.rules.combat.rewinds.get() - progress.rewinds.cast_signed();
        let tower = self.rules.tower.as_ref();
        let expected =
            floor.difficulty * tower.map_or(Fixed::ONE, |tower| tower.signs.survivors_share.get());
        let surprise = expected - battle.toll() - adaptive.rewind_toll.get() * rewinds;
        let (change, most) = (surprise * adaptive.gain.get(), adaptive.most_change.get());
        let signs = progress.ascent.as_mut().map(|ascent| &mut ascent.signs);

        if let Some(skill) = &mut progress.skill {
            *skill = match signs.zip(tower) {
                Some((signs, tower)) => {
                    signs.surprises = (signs.surprises + change).clamp(-most, most);
                    signs.skill(&tower.signs)
                }
                None => *skill + change,
            }
            .clamp(Fixed::ONE / (Fixed::ONE + most), Fixed::ONE + most);
        }
    }

    pub(super) fn note_signs(&mut self, command: &Command) -> Option<()> {
        let ascent = self.progress.ascent.as_mut();
        let ascent = ascent.filter(|_| self.progress.skill.is_some())?;
        ascent.signs.note(&self.battle.as_ref()?.0, command)
    }
}
