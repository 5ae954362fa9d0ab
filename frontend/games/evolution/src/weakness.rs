//! What a wave has found in a defence. Each part of its make-up is taken away in turn, and the wave
//! played again: the part that it misses most is the weakness.

use sameseed_core::defense::Battle;
use sameseed_core::evolution::{Candidate, Experiment, Gene, ProvingGround, Rung, WaveGenome};
use sameseed_core::math::Fixed;
use sameseed_defense::description::number;
use sameseed_gen::evolution::Ladder;
use sameseed_ui::phrasing::counted;

/// A wave of no more than this is a few, and any larger one a crowd.
const FEW: i32 = 7;

/// What a wave relies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reliance {
    Armour,
    Speed,
    Crowd,
    Bulk,
}

/// The weakness that the chosen genome found, in a sentence.
pub fn sentence(experiment: &Experiment) -> String {
    let (ground, chosen) = (&experiment.ground, experiment.brood.chosen);
    let (herd, battle) = (chosen.herd(ground.rules()), ground.battle());
    let (creep, count) = (herd.creep(ground.rules()), herd.count());
    let Some(mean_hit) = mean_hit(battle) else {
        return "There were no towers, so anything got through.".into();
    };
    if !chosen.fitness.breaks_through() {
        return "No wave got through with any points, so the one that came nearest is sent.".into();
    }
    if chosen.rung == Rung(0) {
        return "Your defence is still so thin that the fewest points get through it.".into();
    }

    let (health, speed) = (
        creep.health.get(),
        counted(number(creep.speed.get()), "tile"),
    );
    match reliance(ground, chosen) {
        Reliance::Armour => format!(
            "Your hits are too light: its armour takes {} off each, and they average {}.",
            creep.armour.get().round(),
            mean_hit.round()
        ),
        Reliance::Speed => format!(
            "Your towers have too little time: at {speed} a second, it is past them before they finish."
        ),
        Reliance::Crowd => format!(
            "Your towers cannot keep up with a crowd: they are still busy with the first of its {count} creeps as the last go by."
        ),
        Reliance::Bulk if count == 1 => format!(
            "You lack damage for one target: a lone creep with {health} health outlasts all your towers."
        ),
        Reliance::Bulk => format!(
            "You lack damage for a few targets: {count} creeps with {health} health each outlast your towers."
        ),
    }
}

/// The points that the middle one of the random candidates needed.
pub fn typical_rung(experiment: &Experiment) -> Rung {
    let mut rungs: Vec<_> = experiment.brood.generations[0]
        .iter()
        .map(|candidate| candidate.rung)
        .collect();
    rungs.sort();
    rungs[rungs.len() / 2]
}

fn reliance(ground: &ProvingGround, chosen: Candidate) -> Reliance {
    let genome = chosen.genome;
    let WaveGenome {
        speed,
        armour,
        health,
        ..
    } = genome;
    let healthier = |by: Gene| Gene::new(health.hundredths() + by.hundredths());
    let is_few = chosen.herd(ground.rules()).count() <= FEW;

    let without = [
        (
            Reliance::Armour,
            WaveGenome {
                armour: Gene::LEAST,
                health: healthier(armour),
                ..genome
            },
        ),
        (
            Reliance::Speed,
            WaveGenome {
                speed: Gene::LEAST,
                health: healthier(speed),
                ..genome
            },
        ),
        match is_few {
            true => (
                Reliance::Bulk,
                WaveGenome {
                    count: Gene::new(60),
                    ..genome
                },
            ),
            false => (
                Reliance::Crowd,
                WaveGenome {
                    count: Gene::new(10),
                    ..genome
                },
            ),
        },
    ];
    let needs = without.map(|(reliance, genome)| {
        (
            reliance,
            Ladder::of(ground)
                .climb(genome, chosen.rung, 2)
                .candidate
                .rung,
        )
    });
    needs
        .into_iter()
        .max_by_key(|(_, rung)| *rung)
        .map_or(Reliance::Bulk, |(reliance, _)| reliance)
}

/// The damage of a shot, over all that the towers fire.
fn mean_hit(battle: &Battle) -> Option<Fixed> {
    let weapons = battle
        .devices()
        .iter()
        .filter_map(|tower| tower.blueprint().weapon.as_ref());
    let rate: Fixed = weapons
        .clone()
        .map(|weapon| Fixed::ONE / weapon.interval.get())
        .sum();
    let damage: Fixed = weapons
        .map(|weapon| weapon.damage.get() / weapon.interval.get())
        .sum();
    (rate > Fixed::ZERO).then(|| damage / rate)
}
