//! What would come of a move, and of a plain fight, from only what the heroes know.

use alloc::vec::Vec;

use super::{Intent, Stance, Status, Who};
use crate::caverns::forecast::MOST_BLOWS;
use crate::caverns::rules::Trait;
use crate::caverns::{Caverns, Command, Event, Forecast, Health, Item, Monster, View};
use crate::{Seed, Side};

/// Which blows stun.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::caverns) enum Stuns {
    #[default]
    ByChance,
    Never,
    /// Every blow at a hero, and no other.
    OnHeroes,
}

/// What a move and the round after it would come to, if a friend in the same fight stood still.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outlook {
    /// The health that the hero would lose, if no blow stunned.
    pub loss: Health,
    /// The monsters that would die.
    pub slain: u32,
    /// Whether the hero would fall.
    pub is_fatal: bool,
    /// Whether it would if every blow at it stunned.
    pub is_fatal_if_stunned: bool,
}

impl View<'_> {
    /// What would come of a command, found by playing it in a [guess](View::guess). Nothing comes of one
    /// that is not allowed, or in `caverns-1`.
    pub fn outlook(&self, command: Command) -> Outlook {
        match self.check(command) {
            Ok(()) => self.foresee(command),
            Err(_) => Outlook::default(),
        }
    }

    /// What would come of any turn that left the hero where it is and harmed nothing. That is no wait,
    /// which may brace it.
    pub fn outlook_in_place(&self) -> Outlook {
        let weapon = self.hero().weapon();
        self.foresee(Command::Equip(weapon.slot, weapon.kind))
    }

    fn foresee(&self, command: Command) -> Outlook {
        if !self.has_rounds() || !self.has_begun() || self.game.is_over() {
            return Outlook::default();
        }

        let (guess, hero) = (self.guess(Seed::from(0)), Who::Hero(self.side));
        let fells =
            |event: &Event| matches!(event, Event::Downed { side, .. } if *side == self.side);
        let unlucky = (guess.clone()).rehearse(self.side, command, Stuns::OnHeroes);
        let mut outlook = Outlook {
            is_fatal_if_stunned: unlucky.iter().any(fells),
            ..Outlook::default()
        };
        for event in guess.rehearse(self.side, command, Stuns::Never) {
            match event {
                Event::Hit(hit) if hit.who == hero => outlook.loss += hit.damage,
                Event::Slew { .. } => outlook.slain += 1,
                _ => outlook.is_fatal |= fells(&event),
            }
        }
        outlook
    }

    /// Trades blows with a monster, the hero's first, while the statuses of both run out.
    pub(in crate::caverns) fn forecast_by_rounds(
        &self,
        monster: &Monster,
        weapon: Item,
    ) -> Forecast {
        let (rules, absorption) = (self.rules(), self.rules().combat.absorption());
        let (mut hero, mut foe, mut blows) = (self.hero().clone(), *monster, 0);
        let (is_slow, stats) = (foe.rules(rules).pace.get() == 1, foe.stats(rules));
        hero.equip(weapon);

        while hero.is_standing() && blows < MOST_BLOWS {
            let (blow, body) = (hero.blow_at(&foe, rules), &mut foe.body);
            let dealt = body.condition.absorb(blow, stats.armour, absorption);
            body.health -= body.condition.warded(dealt).min(body.health);
            blows += 1;
            if body.health == Health::ZERO {
                return Forecast::won(blows, self.hero().health, hero.health);
            }

            let (armour, own) = (hero.armour_points(rules), &mut hero.kit.condition);
            let is_free = own.rounds(Status::Hasted) % 2 == 1;
            own.set(Status::Unseen, 0);
            own.pass_round();
            hero.kit.stance = Stance::Plain;
            if is_free {
                continue;
            }

            let is_resting = body.condition.has(Status::Dazed) || is_slow && blows % 2 == 0;
            if !is_resting {
                let blow = self.game.blow_of(&foe, foe.tile);
                let dealt = own.absorb(blow, armour, absorption);
                hero.health -= own.warded(dealt).min(hero.health);
            }
            // A shell is taken to be open in every other round.
            let is_open = foe.is(Trait::Shelled, rules) && blows % 2 == 0;
            foe.body.condition.pass_round();
            foe.body.intent = match is_open {
                true => Intent::Pause,
                false => Intent::Strike(Who::Hero(self.side)),
            };
        }
        Forecast::lost(blows, self.hero().health - hero.health)
    }
}

impl Caverns {
    fn rehearse(mut self, side: Side, command: Command, stuns: Stuns) -> Vec<Event> {
        let takes_part = |mover: &Side| {
            let view = View {
                game: &self,
                side: *mover,
            };
            view.may_act() && (*mover == side || view.is_fight_shared())
        };
        let (movers, mut events) = (
            Vec::from_iter(self.party.sides().filter(takes_part)),
            Vec::new(),
        );

        self.descent.stuns = stuns;
        for mover in movers {
            let order = if mover == side {
                command
            } else {
                Command::Wait
            };
            self.take_turn(mover, order, &mut events);
        }
        events
    }
}
