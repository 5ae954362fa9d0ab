//! Shots, blasts and deaths. Each is drawn from its event and its age alone.

use egui::emath::easing::cubic_out;
use egui::{Color32, Pos2};
use sameseed_core::breach::{Cause, Event, Field, Kill, Weapon};
use sameseed_ui::effects;
use sameseed_ui::noise::signed_noise;

use super::cones;
use super::pen::Pen;
use crate::scene::measure::place;
use crate::scene::palette;
use crate::scene::take::Take;

/// Every effect is over after this long.
pub const LIFE_TICKS: f32 = 18.0;
const SHARDS: u8 = 14;
const SHARD_REACH: f32 = 30.0;
const DELIVERY_LABEL_POINTS: f32 = 16.0;
const RIPPLE_REACH: f32 = 28.0;

/// Draws whatever has happened lately.
pub fn paint(pen: &mut Pen, take: &Take, time: f32) {
    for (then, event) in take.events() {
        let age = (time - then) / LIFE_TICKS;
        if !(0.0..1.0).contains(&age) {
            continue;
        }
        let field = &take.frame(then).field;
        match event {
            Event::Killed(kill) => death(pen, kill, age),
            Event::Exploded { weapon, at } => explosion(pen, field, *weapon, place(*at), age),
            Event::PickedUp { at, .. } => ripple(pen, place(*at), palette::CRATE, age),
            Event::Delivered { unit, at } => {
                let ink = palette::of(unit.side);
                ripple(pen, place(*at), ink, age);
                pen.label(
                    place(*at),
                    -DELIVERY_LABEL_POINTS - effects::rise_points(age),
                    "Delivered",
                    ink,
                );
            }
            Event::CratesAppeared => {
                for spot in &field.crates().lying {
                    ripple(pen, place(*spot), palette::CRATE, age);
                }
            }
            _ => {}
        }
    }
}

fn death(pen: &mut Pen, kill: &Kill, age: f32) {
    let (at, ink) = (place(kill.at), palette::of(kill.victim.side));
    if kill.cause != Cause::Blast {
        let shot = palette::of(kill.killer.side);
        tracers(pen, kill.weapon, [place(kill.from), at], shot, age);
    }
    ripple(pen, at, ink, age);
    shards(pen, at, SHARD_REACH, ink, age);
    pen.spark(at, 22.0, palette::FLASH.gamma_multiply((1.0 - age).powi(4)));
}

/// Draws a gun's shot, at an age from 0 to 1.
pub fn tracers(pen: &mut Pen, weapon: Weapon, [from, to]: [Pos2; 2], ink: Color32, age: f32) {
    let (count, spread, width, stagger) = match weapon {
        Weapon::Shotgun => (6, 13.0, 1.0, 0.0),
        Weapon::MachineGun => (4, 4.0, 1.3, 0.07),
        _ => (1, 0.0, 2.6, 0.0),
    };
    let aside = (to - from).normalized().rot90();
    for round in (0..count).map(|round| round as f32) {
        let age = age - round * stagger;
        if age >= 0.0 {
            let fade = (1.0 - age * 1.3).max(0.0).powi(2);
            let color = palette::FLASH.lerp_to_gamma(ink, (age * 3.0).min(1.0));
            let end = to + aside * spread * signed_noise([round, to.x].map(f32::to_bits));
            pen.glow(&[from, end], width, color.gamma_multiply(fade));
        }
    }
    let muzzle = from + (to - from).normalized() * 18.0;
    pen.spark(
        muzzle,
        14.0,
        palette::FLASH.gamma_multiply((1.0 - age).powi(5)),
    );
}

fn explosion(pen: &mut Pen, field: &Field, weapon: Weapon, at: Pos2, age: f32) {
    let rim = cones::blast(field, weapon, at, cubic_out((age * 4.0 + 0.2).min(1.0)));
    let fade = (1.0 - age).powi(2);
    let edge = palette::BLAST.gamma_multiply(0.45 * fade);
    let core = (at, palette::FLASH.gamma_multiply(fade));
    pen.blend([core].into_iter().chain(rim.iter().map(|at| (*at, edge))));
    pen.line(&rim, 2.0, palette::BLAST.gamma_multiply(1.0 - age));
    shards(pen, at, 2.0 * SHARD_REACH, palette::BLAST, age);
}

fn ripple(pen: &mut Pen, at: Pos2, ink: Color32, age: f32) {
    pen.ring(
        at,
        RIPPLE_REACH * cubic_out(age),
        1.6,
        ink.gamma_multiply(1.0 - age),
    );
}

fn shards(pen: &mut Pen, at: Pos2, reach: f32, ink: Color32, age: f32) {
    for spark in effects::burst([at.x, at.y].map(f32::to_bits), SHARDS, ink, age) {
        let ends = [0.75, 1.0].map(|share| at + spark.offset * reach * share);
        pen.line(&ends, 1.4, spark.color);
    }
}
