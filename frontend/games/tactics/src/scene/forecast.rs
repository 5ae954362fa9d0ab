//! The panel that says what would come of a blow or a cure, before it is ordered.

use egui::{Align2, Color32, FontId, Key, Label, RichText, Ui, vec2};
use sameseed_core::tactics::{Battle, Blows, Forecast, Piece, Stance, Tactics};
use sameseed_ui::button::{self, Button};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{caps, keys, meters, panels};

use super::aim::Aim;
use super::art::{self, Art, side_color};
use super::list::Entry;
use crate::{lore, shortcuts};

const LINE_HEIGHT: f32 = 18.0;
const BAR_HEIGHT: f32 = 10.0;
const PORTRAIT_DOT: f32 = 2.0;

/// What the player makes of a forecast.
pub enum Answer {
    /// Another target or weapon is to be weighed.
    Change(Aim),
    Confirm,
    Back,
}

/// Adds the two units, and what each would do to the other.
pub fn figures(ui: &mut Ui, state: &Tactics, battle: &Battle, aim: Aim) {
    let Some(pieces) = aim.pieces(battle) else {
        return;
    };
    let forecast = aim.forecast(battle);
    let after = forecast.map_or_else(
        || after_cure(battle, aim, pieces),
        |forecast| after_hits(&forecast),
    );
    ui.columns(2, |columns| {
        for ((ui, piece), after) in columns.iter_mut().zip(pieces).zip(after) {
            fighter(ui, state, piece, after);
        }
    });

    let healths = [0, 1].map(|index| match (pieces[index].health, after[index]) {
        (now, after) if now == after => (now.to_string(), theme::TEXT),
        (now, after) => (
            format!("{now}>{after}"),
            if after > now {
                theme::GOOD
            } else {
                theme::ACCENT
            },
        ),
    });
    line(
        ui,
        if aim.is_cure { "Health" } else { "If all hit" },
        healths,
    );
    if let Some(forecast) = forecast {
        odds(ui, &forecast);
        reasons(ui, battle, aim, pieces, &forecast);
    }
}

/// Adds what tilts a fight, for the player and against.
fn reasons(ui: &mut Ui, battle: &Battle, aim: Aim, [piece, foe]: [&Piece; 2], forecast: &Forecast) {
    let [ours, theirs] = battle.stances(piece, aim.plan.to, aim.slot, foe);
    let tilts = |own: &Stance, other: &Stance, fighter: usize| {
        let strikes = forecast.blows[fighter].count > 0;
        let tilts = [
            (own.advantage(battle.rules(), other) > 0).then(|| "the triangle".into()),
            (strikes && own.slays(other)).then(|| "a slaying weapon".into()),
            (strikes && own.edge.damage > 0)
                .then(|| format!("+{} damage from skills", own.edge.damage)),
            (forecast.blows[1 - fighter].count > 0 && own.edge.guard > 0)
                .then(|| format!("{} less damage taken", own.edge.guard)),
            (strikes && own.edge.siphons).then(|| "siphon".into()),
            (fighter == 1 && forecast.order().next() == Some(1)).then(|| "the first blow".into()),
        ];
        Vec::from_iter(tilts.into_iter().flatten())
    };
    let sides = [
        ("For you:", tilts(&ours, &theirs, 0), theme::GOOD),
        ("Against you:", tilts(&theirs, &ours, 1), theme::BAD),
    ];
    for (owner, tilts, color) in sides.into_iter().filter(|(_, tilts, _)| !tilts.is_empty()) {
        ui.label(theme::note(format!("{owner} {}.", tilts.join("; "))).color(color));
    }
}

/// Adds the choice of weapon and target, and the buttons.
pub fn controls(ui: &mut Ui, battle: &Battle, aim: Aim) -> Option<Answer> {
    let (weapons, targets) = (aim.weapons(battle), aim.targets(battle));
    let mut changed = step(ui, &weapons, aim, [Key::ArrowUp, Key::ArrowDown]).or(step(
        ui,
        &targets,
        aim,
        [Key::ArrowLeft, Key::ArrowRight],
    ));

    let (art, unit) = (Art::common(ui.ctx()), &battle.piece(aim.plan.unit)?.unit);
    for other in &weapons {
        let mut entry = Entry::item(&art, battle.rules(), unit.item(other.slot)?, ());
        entry.note.clear();
        let response = entry.show(ui, *other == aim);
        changed = changed.or(button::used(ui, &response, None).then_some(*other));
    }
    ui.horizontal(|ui| {
        for (choices, caps, meaning) in [(&weapons, "^ _", "weapon"), (&targets, "< >", "target")] {
            if choices.len() > 1 {
                caps::hint(ui, caps, meaning);
            }
        }
    });
    buttons(ui, aim).or(changed.map(Answer::Change))
}

fn buttons(ui: &mut Ui, aim: Aim) -> Option<Answer> {
    let (width, verb) = (
        panels::share(ui, 2),
        if aim.is_cure { "Heal" } else { "Attack" },
    );
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        let confirm = Button::new(verb, shortcuts::SELECT)
            .primary()
            .width(width)
            .show(ui);
        let back = Button::new("Back", shortcuts::BACK).width(width).show(ui);
        confirm
            .then_some(Answer::Confirm)
            .or(back.then_some(Answer::Back))
    })
}

/// The aim before or after this one among some, if the key for that was pressed.
fn step(ui: &Ui, aims: &[Aim], aim: Aim, keys: [Key; 2]) -> Option<Aim> {
    let place = aims.iter().position(|other| *other == aim)?;
    Some(aims[keys::step_by(ui, place, aims.len(), keys)]).filter(|next| *next != aim)
}

fn after_cure(battle: &Battle, aim: Aim, [healer, target]: [&Piece; 2]) -> [u8; 2] {
    let staff = battle.stance(healer, aim.plan.to, Some(aim.slot)).weapon;
    let amount = staff.map_or(0, |(staff, _)| battle.healing(healer, staff, target));
    [healer.health, target.health + amount]
}

/// The health that each would have left if every blow were a plain hit.
fn after_hits(forecast: &Forecast) -> [u8; 2] {
    let mut certain = *forecast;
    for blows in &mut certain.blows {
        (blows.accuracy, blows.critical) = (100, 0);
    }
    certain
        .outcomes()
        .first()
        .map_or(forecast.health, |(_, health)| *health)
}

fn fighter(ui: &mut Ui, state: &Tactics, piece: &Piece, after: u8) {
    let color = side_color(piece.side);
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        art::portrait(ui.ctx(), state.rules(), &piece.unit, piece.side).add(ui, PORTRAIT_DOT);
        let name = RichText::new(lore::name_of(state, &piece.unit)).color(color);
        // Half of the panel is too narrow for some names, which then take two lines.
        ui.add(Label::new(name.size(theme::SMALL_TEXT)).wrap());
    });

    let (_, place) = ui.allocate_space(vec2(ui.available_width(), BAR_HEIGHT));
    let share = |health| f32::from(health) / f32::from(piece.unit.stats.health);
    let change = if after > piece.health {
        theme::GOOD
    } else {
        theme::TEXT
    };
    meters::bar(ui.painter(), place, share(after.max(piece.health)), change);
    meters::fill(ui.painter(), place, share(after.min(piece.health)), color);
}

fn odds(ui: &mut Ui, forecast: &Forecast) {
    let each = |text: fn(Blows) -> String| {
        forecast.blows.map(|blows| match blows.count {
            0 => ("-".into(), theme::FAINT),
            _ => (text(blows), theme::TEXT),
        })
    };
    let damage = |blows: Blows| match blows.count {
        1 => blows.damage.to_string(),
        count => format!("{} x{count}", blows.damage),
    };
    line(ui, "Damage", each(damage));
    line(ui, "Hit", each(|blows| format!("{}%", blows.accuracy)));
    line(ui, "Critical", each(|blows| format!("{}%", blows.critical)));

    let [dies, kills] = forecast.death_chances();
    let chance = |percent, color| {
        (
            format!("{percent}%"),
            if percent > 0 { color } else { theme::FAINT },
        )
    };
    line(
        ui,
        "Chance to kill",
        [chance(kills, theme::GOOD), chance(dies, theme::BAD)],
    );
}

/// Adds a name between the figures of the two units.
fn line(ui: &mut Ui, name: &str, figures: [(String, Color32); 2]) {
    let (_, place) = ui.allocate_space(vec2(ui.available_width(), LINE_HEIGHT));
    let (place, font) = (
        place.shrink2(vec2(GAP / 2.0, 0.0)),
        FontId::proportional(theme::SMALL_TEXT),
    );
    ui.painter().text(
        place.center(),
        Align2::CENTER_CENTER,
        name,
        font,
        theme::MUTED,
    );
    for ((text, color), anchor) in figures
        .into_iter()
        .zip([Align2::LEFT_CENTER, Align2::RIGHT_CENTER])
    {
        lettering::paint(
            ui.painter(),
            anchor.pos_in_rect(&place),
            anchor,
            &text,
            Size::Label,
            color,
        );
    }
}
