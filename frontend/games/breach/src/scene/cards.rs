//! What units and deaths say of themselves on hover.

use egui::{RichText, Ui};
use sameseed_core::Side;
use sameseed_core::breach::rules::{Gun, Launcher};
use sameseed_core::breach::{Cause, Field, Kill, Readiness, Rules, TimeToKill, Weapon};
use sameseed_ui::phrasing::counted;
use sameseed_ui::{panels, theme};

use super::measure::METRE;
use super::take::Figure;
use super::{measure, palette, wording};

/// The distances that a gun's times are listed for.
const DISTANCES: [i32; 4] = [2 * METRE, 5 * METRE, 10 * METRE, 20 * METRE];
const SET: Readiness = Readiness {
    unsteady_ticks: 0,
    is_aiming: true,
    aside: 0,
};

/// A unit, its state and its weapon.
pub fn unit(ui: &mut Ui, field: &Field, figure: &Figure) {
    let soldier = &figure.soldier;
    heading(ui, soldier.id.side, soldier.weapon);

    let reloading = format!("Ready in {}", wording::time(soldier.reload_ticks.into()));
    let is_unlit = (field.terrain().gloom().rooms.iter()).any(|room| room.contains(soldier.spot()));
    let gloom = wording::gloom(field).unwrap_or_default();
    let states = [
        (!soldier.is_alive, "Dead"),
        (
            figure.unseen_ticks.is_some(),
            "Out of sight: shown as it was last known",
        ),
        (soldier.is_alive && soldier.is_ducked(), "Ducked"),
        (soldier.is_alive && is_unlit, &gloom),
        (soldier.has_crate, "Carries a crate"),
        (soldier.is_alive && soldier.reload_ticks > 0, &reloading),
    ];
    for (_, state) in states.into_iter().filter(|(holds, _)| *holds) {
        ui.label(theme::note(state).color(theme::ACCENT));
    }
    weapon(ui, field, soldier.weapon, soldier.rank);
}

/// What a side's bearer of a weapon is called, and what it is good for.
pub fn heading(ui: &mut Ui, side: Side, weapon: Weapon) {
    let name = format!("{} {}", wording::side(side), wording::role(weapon));
    ui.label(RichText::new(name).color(palette::of(side)));
    ui.label(theme::note(wording::purpose(weapon)));
}

/// A weapon's figures, in the hands of a unit of some rank.
pub fn weapon(ui: &mut Ui, field: &Field, weapon: Weapon, rank: u8) {
    let rules = field.rules();
    if rules.operations.is_some() && weapon != Weapon::Unarmed {
        panels::fact(
            ui,
            "Worth",
            counted(rules.worth([weapon]), "point"),
            theme::TEXT,
        );
    }
    if rank > 0 {
        let gain = format!("{}% quicker", 100 - rules.for_rank(rank, 100));
        panels::fact(ui, &format!("Rank {rank}"), gain, theme::GOOD);
    }
    let ranges = rules
        .gun(weapon)
        .map(|gun| gun.range)
        .or(rules.launcher(weapon).map(|launcher| launcher.range));
    ranges.inspect(|range| {
        panels::fact(ui, "Range", wording::range(field, range.get()), theme::TEXT)
    });
    rules
        .gun(weapon)
        .inspect(|gun| gun_facts(ui, rules, gun, rank));
    rules
        .launcher(weapon)
        .inspect(|launcher| launcher_facts(ui, rules, launcher, rank));
}

fn gun_facts(ui: &mut Ui, rules: &Rules, gun: &Gun, rank: u8) {
    let time = |distance: i32, is_covered, readiness| {
        TimeToKill::new(rules, gun, distance.into(), is_covered, readiness)
            .map(|time| time.for_rank(rules, rank))
    };
    panels::section(ui, "Time to kill");
    for distance in DISTANCES {
        let total = time(distance, false, SET).map(|time| time.total().to_string());
        let value = total.unwrap_or("out of range".into());
        panels::fact(
            ui,
            &format!("At {}", wording::length(distance)),
            value,
            theme::TEXT,
        );
    }

    let running = Readiness {
        unsteady_ticks: rules.units.steady_ticks.count() as u8,
        is_aiming: false,
        aside: 0,
    };
    let worst = time(0, true, running).unwrap_or_default();
    for (name, extra) in [
        ("Target behind cover", worst.cover),
        ("On the move", worst.movement),
        ("Not aiming, at least", worst.aim),
    ] {
        panels::fact(ui, name, format!("+{extra}"), theme::BAD);
    }
}

fn launcher_facts(ui: &mut Ui, rules: &Rules, launcher: &Launcher, rank: u8) {
    for (name, ticks) in [
        ("Time to fire", launcher.windup_ticks.get()),
        ("Fuse", launcher.fuse_ticks.get()),
        (
            "Time to reload",
            rules.for_rank(rank, launcher.reload_ticks.get()),
        ),
    ] {
        if ticks > 0 {
            let seconds = format!("{:.2} s", measure::seconds(ticks as f32));
            panels::fact(ui, name, seconds, theme::TEXT);
        }
    }
    panels::fact(
        ui,
        "Blast radius",
        wording::length(launcher.blast_radius.get()),
        theme::TEXT,
    );
}

/// A death and its reason, in brief.
pub fn kill_summary(ui: &mut Ui, field: &Field, time: f32, kill: &Kill) {
    let headline = wording::headline(field, kill);
    ui.label(theme::note(headline).color(palette::of(kill.killer.side)));
    let (time, why) = (wording::time(time), wording::why(kill));
    ui.label(theme::note(wording::unbroken(&format!("At {time}. {why}"))));
}

/// A death, with each part of both times to kill if it was a duel.
pub fn kill(ui: &mut Ui, field: &Field, time: f32, kill: &Kill) {
    kill_summary(ui, field, time, kill);
    let Cause::Duel { winner, loser } = kill.cause else {
        return;
    };

    let [first, second] = [kill.killer, kill.victim].map(|unit| wording::side(unit.side));
    panels::section(ui, &format!("{first} / {second}"));
    let (won, lost) = (winner.needed, loser.needed);
    for (name, ours, theirs) in [
        ("Gun", won.weapon, lost.weapon),
        ("Target's cover", won.cover, lost.cover),
        ("Moving", won.movement, lost.movement),
        ("Turning to aim", won.aim, lost.aim),
        ("Needed in all", won.total(), lost.total()),
        ("Had in its sights", winner.held, loser.held),
    ] {
        panels::fact(ui, name, format!("{ours} / {theirs}"), theme::TEXT);
    }
}
