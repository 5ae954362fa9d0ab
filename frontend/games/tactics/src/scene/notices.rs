//! Announcements: banners, hints, a level gained and a battle lost.

use egui::emath::easing;
use egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use sameseed_core::Side;
use sameseed_core::tactics::{Battle, Command, ENEMY, Event, Tactics};
use sameseed_ui::button::Button;
use sameseed_ui::caps;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP, PADDING};

use super::art::{self, side_color};
use super::menus::Stage;
use super::show::Show;
use super::{cards, wording};
use crate::shortcuts;

const DIALOG_WIDTH: f32 = 432.0;
const HINT_WIDTH: f32 = 620.0;
const HINTED_TURNS: u32 = 3;
const BANNER_HEIGHT: f32 = 88.0;
/// How far down the map a banner crosses it.
const BANNER_LEVEL: f32 = 0.24;
const BANNER_OPACITY: f32 = 0.85;
const SLIDE_SECONDS: f32 = 0.2;
const SLIDE_POINTS: f32 = 120.0;
const GLANCE_SECONDS: f32 = 0.9;
const READING_SECONDS: f32 = 1.5;

/// A band of large words across the map.
pub struct Banner {
    title: String,
    text: String,
    color: Color32,
    age: f32,
    seconds: f32,
}

impl Banner {
    /// The banner that announces an event, if one does.
    pub fn of(state: &Tactics, event: &Event) -> Option<Self> {
        let banner = |title: &str, text: String, color, seconds| {
            Some(Self {
                title: title.into(),
                text,
                color,
                age: 0.0,
                seconds,
            })
        };
        match *event {
            Event::Arrived => {
                let (name, habit) = wording::mind(state.floor()?.mind);
                let title = format!("Floor {}", state.progress().floor);
                banner(
                    &title,
                    format!("{name}. {habit}"),
                    theme::ACCENT,
                    2.0 * READING_SECONDS,
                )
            }
            Event::PhaseBegan { side: ENEMY, turn } => banner(
                "Enemy phase",
                format!("Turn {turn}"),
                side_color(ENEMY),
                GLANCE_SECONDS,
            ),
            Event::PhaseBegan {
                side,
                turn: turn @ 2..,
            } => banner(
                "Your phase",
                format!("Turn {turn}"),
                side_color(side),
                GLANCE_SECONDS,
            ),
            Event::Rewound { turn } => banner(
                "Rewound",
                format!("Turn {turn}"),
                theme::COOL,
                GLANCE_SECONDS,
            ),
            Event::Decided(ending) => {
                let (title, color) = if ending.winner() == ENEMY {
                    ("Defeat", theme::BAD)
                } else {
                    ("Victory", theme::ACCENT)
                };
                banner(
                    title,
                    wording::verdict(ending).into(),
                    color,
                    READING_SECONDS,
                )
            }
            _ => None,
        }
    }

    /// Ages it, and says whether it is still to be shown.
    pub fn advance(&mut self, seconds: f32) -> bool {
        self.age += seconds;
        self.age < self.seconds
    }

    /// Draws it across `frame`.
    pub fn paint(&self, ui: &Ui, frame: Rect) {
        let [entered, staying] = [self.age, self.seconds - self.age]
            .map(|seconds| easing::cubic_out((seconds / SLIDE_SECONDS).min(1.0)));
        let mut painter = ui.painter_at(frame);
        painter.set_opacity(entered.min(staying));

        let band = Rect::from_center_size(
            frame.lerp_inside(vec2(0.5, BANNER_LEVEL)),
            vec2(frame.width(), BANNER_HEIGHT),
        );
        painter.rect_filled(band, 0.0, theme::NIGHT.gamma_multiply(BANNER_OPACITY));
        for y in [band.top(), band.bottom()] {
            painter.hline(band.x_range(), y, (2.0, self.color));
        }
        let top = band.center_top() + vec2((entered - staying) * SLIDE_POINTS, PADDING);
        let title = lettering::paint(
            &painter,
            top,
            Align2::CENTER_TOP,
            &self.title,
            Size::Banner,
            self.color,
        );
        let (under, font) = (
            title.center_bottom() + vec2(0.0, PADDING),
            FontId::proportional(theme::SMALL_TEXT),
        );
        painter.text(under, Align2::CENTER_TOP, &self.text, font, theme::TEXT);
    }
}

/// In the first turns of the first floor, says what to do next.
pub fn hint(ui: &mut Ui, frame: Rect, state: &Tactics, battle: &Battle, stage: Option<Stage>) {
    let has_begun = battle.army(Side::FIRST).any(|piece| piece.has_acted);
    let text = match (stage, battle.turn()) {
        (_, turn) if turn > HINTED_TURNS || state.progress().floor > 1 => return,
        (None, 1) if !has_begun => {
            "Click one of your blue units, or put the cursor on it with the arrows and press {tactics.select}."
        }
        (None, 1) => {
            "Move the others, or press {tactics.end_turn} to end the turn. Drag the map to look around."
        }
        (None, 2) => {
            "{tactics.danger} shows where the enemy can strike. Select an enemy to keep its own range on show."
        }
        (None, _) => {
            "Woods and forts soften blows. If a turn goes badly, {tactics.rewind} rewinds it."
        }
        (Some(Stage::Moving(_)), _) => {
            "Choose a blue tile to move to, or an enemy on a red one to attack."
        }
        (Some(Stage::Choosing(_)), _) => {
            "Nothing is settled yet: {tactics.back} or a right click takes the move back."
        }
        (Some(Stage::Aiming(_)), _) => {
            "Your figures are on the left. {tactics.select}, or a click on the target, gives the order."
        }
        (Some(_), _) => return,
    };
    let float = Float::new(
        frame.center_top() + vec2(0.0, PADDING),
        Align2::CENTER_TOP,
        HINT_WIDTH,
    );
    Float {
        edge: theme::ACCENT,
        padding: GAP,
        ..float
    }
    .show(ui, "hint", |ui| {
        ui.vertical_centered(|ui| ui.label(caps::spell(ui, text)))
    });
}

/// Shows what a unit has gained, while its new level is being played.
pub fn level_up(ui: &mut Ui, frame: Rect, show: &Show) -> Option<()> {
    let Event::Levelled { unit, level, gains } = show.reel.beat()?.event else {
        return None;
    };
    let (rules, unit) = (show.state.rules(), &show.piece(unit)?.unit);
    let stats = unit
        .stats
        .combine(gains, |before, gain| (before.saturating_add(gain), gain));
    let facts = stats.named().map(|(name, (value, gain))| match gain {
        0 => (name, value.to_string(), theme::TEXT),
        _ => (name, format!("+{gain}  {value}"), theme::GOOD),
    });

    let float = Float::new(
        frame.center(),
        Align2::CENTER_CENTER,
        theme::CARD_WIDTH + 2.0 * PADDING,
    );
    Float {
        edge: theme::ACCENT,
        ..float
    }
    .show(ui, "level", |ui| {
        ui.vertical_centered(|ui| {
            lettering::label(ui, "Level up!", Size::Heading, theme::ACCENT);
            art::portrait(ui.ctx(), rules, unit, Side::FIRST).add(ui, 4.0);
            ui.label(format!("{} reaches level {level}", rules.name_of(unit)));
        });
        cards::in_two_columns(ui, facts);
    });
    Some(())
}

/// Offers the way back from a lost battle, and gives what is chosen.
pub fn fallen(ui: &mut Ui, state: &Tactics) -> Option<Command> {
    panels::dialog(ui, "Fallen", DIALOG_WIDTH, |ui| {
        let verdict = state
            .battle()
            .and_then(Battle::ending)
            .map_or("", wording::verdict);
        let rewinds = wording::counted(state.progress().rewinds, "rewind");
        ui.label(format!(
            "{verdict} But you have {rewinds} left, and can play the turn another way."
        ));
        ui.add_space(GAP);
        let rewind = Button::new("Rewind", shortcuts::REWIND)
            .primary()
            .show_wide(ui);
        let concede = Button::new("Concede the climb", shortcuts::CONCEDE).show_wide(ui);
        rewind
            .then_some(Command::Rewind)
            .or(concede.then_some(Command::Concede))
    })
}
