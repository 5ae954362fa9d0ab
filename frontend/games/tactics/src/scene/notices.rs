//! Announcements: banners, a level gained, a battle lost and the summit.

use egui::emath::easing;
use egui::{Align2, Color32, FontId, Rect, Ui, vec2};
use sameseed_core::Side;
use sameseed_core::tactics::{Battle, Command, ENEMY, Event, Tactics};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels::{self, Float};
use sameseed_ui::theme::{self, GAP, PADDING};

use super::art::{self, side_color};
use super::show::Show;
use super::{cards, wording};
use crate::lore::{self, Lore};
use crate::shortcuts;

const DIALOG_WIDTH: f32 = 432.0;
const BANNER_HEIGHT: f32 = 88.0;
/// How far down the map a banner crosses it.
const BANNER_LEVEL: f32 = 0.1;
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
                let (floor, number) = (state.floor()?, state.progress().floor);
                let (name, habit) = wording::mind(floor);
                let (title, text) = match Lore::of(state).zip(floor.scenario.as_ref()) {
                    Some((lore, scenario)) => (
                        lore.place(number, scenario.feature),
                        format!("Floor {number}"),
                    ),
                    None => (format!("Floor {number}"), format!("{name}. {habit}")),
                };
                banner(&title, text, theme::ACCENT, READING_SECONDS)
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
    panels::dialog(ui, "Defeat", DIALOG_WIDTH, |ui| {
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

/// Tells how the tower's story ends, and gives whether the player retires or climbs on.
pub fn summit(ui: &mut Ui, state: &Tactics) -> Option<Command> {
    panels::dialog(
        ui,
        "The tower is won",
        DIALOG_WIDTH + theme::CARD_WIDTH / 2.0,
        |ui| {
            ui.label(Lore::of(state)?.ending());
            ui.label(theme::note(lore::roll_of_the_fallen(state)));
            ui.label(theme::note(
                "There are floors above, without end. The win is yours whatever happens there.",
            ));
            ui.add_space(GAP);
            let retire = Button::new("Go home", shortcuts::CONCEDE)
                .primary()
                .show_wide(ui);
            let climb = Button::new("Climb on", shortcuts::END_TURN).show_wide(ui);
            retire
                .then_some(Command::Retire)
                .or(climb.then_some(Command::Climb))
        },
    )
}
