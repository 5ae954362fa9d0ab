//! Genes and waves in words.

use sameseed_core::defense::rules::AttackerKind;
use sameseed_core::evolution::{Design, Experiment, Herd, Locus, Phenotype, Points, Rules};
use sameseed_core::math::Fixed;
use sameseed_defense::description::{Fact, Figure, Icon, number};
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::grouped;

use crate::weakness;

/// The weakness that a wave found. Working it out takes a few simulations, so the last is kept.
#[derive(Default)]
pub struct Findings(Option<(u32, String)>);

impl Findings {
    pub fn of(&mut self, experiment: &Experiment) -> &str {
        let wave = experiment.ground.wave();
        self.0.take_if(|(kept, _)| *kept != wave);
        &self
            .0
            .get_or_insert_with(|| (wave, weakness::sentence(experiment)))
            .1
    }
}

/// To the nearest point.
pub fn points(points: Points) -> String {
    grouped(points.0.round().unsigned_abs())
}

/// How many creeps a wave has, and the lives that they could take.
pub fn stakes(rules: &Rules, herd: Herd) -> String {
    let lives = herd.count() * herd.creep(rules).hull(&rules.combat);
    let unit = if lives == 1 { "life" } else { "lives" };
    format!("{}, {lives} {unit}", counted(herd.count(), "creep"))
}

/// A creep's health, armour and speed.
pub fn creep_facts(creep: &AttackerKind) -> [Fact; 3] {
    [
        Figure::new(Icon::Health, grouped(creep.health.count())).named("Health"),
        Figure::new(Icon::Armour, tenths(creep.armour.get())).named("Armour"),
        Figure::new(
            Icon::Speed,
            counted(tenths(creep.speed.get()), "tile") + "/s",
        )
        .named("Speed"),
    ]
}

/// What one of a design's genes does; `None` if it is off.
pub fn effect(phenotype: Phenotype, design: &Design, locus: Locus) -> Option<String> {
    let (value, combat) = (phenotype.value(locus)?, &phenotype.rules.combat);
    let (whole, rough) = (value.round(), tenths(value));
    Some(match locus {
        Locus::Range | Locus::Splash => counted(rough, "tile"),
        Locus::Rate => format!(
            "{} a second",
            tenths(Fixed::ONE / design.blueprint.weapon.as_ref()?.interval.get())
        ),
        Locus::Damage => format!("{rough} a hit"),
        Locus::Slow => format!("{}% for {rough} s", combat.freezing_slows.get()),
        Locus::Bounty => format!("+{whole} a kill"),
        Locus::Critical => format!(
            "{whole}% do x{}",
            number(Fixed::ratio(combat.critical_damage.get(), 100))
        ),
        Locus::Shred => format!("-{whole}% armour a hit"),
        Locus::Poison => format!("{}%/s for {rough} s", number(combat.poison_takes.get())),
        Locus::Shock => format!("stuns for {rough} s"),
        Locus::Chain => format!("leaps to {whole} more"),
    })
}

fn tenths(value: Fixed) -> String {
    (value.scale(10) as f64 / 10.0).to_string()
}
