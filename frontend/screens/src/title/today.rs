//! Today's games, with what the player has scored in each, and the streak.

use egui::{Align2, FontId, Key, Rect, Sense, Ui, vec2};
use sameseed_kernel::replay::{Challenge, Day, Header};
use sameseed_session::{calendar, program, site};
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::Cap;
use sameseed_ui::keymap::title;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::{capitalised, counted};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING, points};
use sameseed_ui::{keys, panels, pocket};

use crate::library::SaveList;
use crate::profile::Attempts;
use crate::registry::GameEntry;
use crate::shell::Shell;
use crate::{launch, results};

const LARGEST_ROW_HEIGHT: f32 = 76.0;
const RESULT_WIDTH: f32 = 128.0;

/// One of the day's games.
struct Daily {
    game: &'static GameEntry,
    header: Header,
    attempts: Attempts,
}

/// The panel that the title screen leads with.
pub struct Today {
    day: Day,
    dailies: Vec<Daily>,
    streak: usize,
    chosen: usize,
}

impl Today {
    /// There is none if no game has a daily.
    pub fn new(shell: &mut Shell) -> Option<Self> {
        let (day, profile) = (calendar::today(), shell.profile());
        let dailies = Vec::from_iter(shell.environment.games.iter().filter_map(|game| {
            let header = game.tools.daily(day)?;
            Some(Daily {
                game,
                attempts: profile.attempts(&header),
                header,
            })
        }));
        let chosen = dailies
            .iter()
            .position(|daily| daily.attempts.best.is_none());
        (!dailies.is_empty()).then(|| Self {
            day,
            streak: profile.streak(day),
            chosen: chosen.unwrap_or(0),
            dailies,
        })
    }

    /// The game that is pointed at.
    pub fn game(&self) -> &'static GameEntry {
        self.dailies[self.chosen].game
    }

    /// Whether midnight has passed since it was made.
    pub fn is_stale(&self) -> bool {
        self.day != calendar::today()
    }

    pub fn show(&mut self, ui: &mut Ui, shell: &mut Shell, list: &SaveList) {
        panels::row(ui, 3.0 * GAP, |ui| {
            lettering::label(ui, "Today", Size::Heading, theme::ACCENT);
            ui.label(theme::note(calendar::in_words(self.day)));
            let (streak, ink) = match self.streak {
                0 => ("Finish one to start a streak".into(), theme::MUTED),
                days => (format!("Streak: {}", counted(days, "day")), theme::GOOD),
            };
            panels::from_right(ui, |ui| ui.label(theme::note(streak).color(ink)));
        });

        let count = self.dailies.len();
        self.chosen = keys::step_by(ui, self.chosen, count, [Key::ArrowLeft, Key::ArrowRight]);
        let room = ui.available_height() - CONTROL_HEIGHT;
        let height = (room / count as f32 - GAP).min(LARGEST_ROW_HEIGHT).floor();
        for (index, key) in (0..count).zip(keys::DIGITS) {
            self.row(ui, shell, list, (index, key), height);
        }

        ui.add_space((ui.available_height() - CONTROL_HEIGHT).max(0.0));
        panels::row(ui, CONTROL_HEIGHT, |ui| self.buttons(ui, shell));
    }

    fn row(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        list: &SaveList,
        (index, key): (usize, Key),
        height: f32,
    ) {
        let response = ui.allocate_response(vec2(ui.available_width(), height), Sense::CLICK);
        if response.hovered() && ui.input(|input| input.pointer.is_moving()) {
            self.chosen = index;
        }
        let (daily, is_chosen) = (&self.dailies[index], index == self.chosen);
        let challenge = Challenge::of(&daily.header);
        let unfinished = list.unfinished(shell, challenge.id());
        button::paint_choice(ui, &response, is_chosen);
        daily.paint(ui, response.rect, key, unfinished.is_some());

        if button::used(ui, &response, Some(key.into()))
            || is_chosen && keys::pressed(ui, Key::Enter)
        {
            match unfinished {
                Some(path) => launch::resume(shell, path),
                None => launch::play_afresh(shell, daily.game, challenge, None),
            }
        }
    }

    fn buttons(&self, ui: &mut Ui, shell: &mut Shell) {
        shell.wants_any_seed |= Button::new("Any seed", title::SWITCH).show(ui);
        let is_used = Button::new("Paste", title::PASTE).show(ui);
        if let Some(text) = shell.paste(ui, is_used) {
            launch::open_code(shell, text);
        }
        let has_played = self
            .dailies
            .iter()
            .any(|daily| daily.attempts.best.is_some());
        if Button::new("Share", title::SHARE_DAY)
            .enabled(has_played)
            .show_wide(ui)
        {
            shell.copy("your day", &self.text(shell));
        }
    }

    /// The whole day's results, and where to play.
    fn text(&self, shell: &Shell) -> String {
        let streak =
            (self.streak > 1).then(|| format!(", a streak of {}", counted(self.streak, "day")));
        let heading = format!(
            "{}: {}{}",
            program::name(),
            calendar::in_words(self.day),
            streak.unwrap_or_default()
        );
        let lines = self
            .dailies
            .iter()
            .filter_map(|Daily { game, attempts, .. }| {
                let result =
                    results::against_par(attempts.best?, attempts.par, attempts.best_attempt);
                Some(format!("{} {result}", game.info.title))
            });
        let way_in = match shell.site() {
            Some(site) => site::link(Some(&site), "", None)
                .trim_end_matches('#')
                .into(),
            None => format!("Play them with `{} daily`", program::COMMAND),
        };
        Vec::from_iter([heading].into_iter().chain(lines).chain([way_in])).join("\n")
    }
}

impl Daily {
    fn paint(&self, ui: &Ui, place: Rect, key: Key, is_unfinished: bool) {
        let (painter, info) = (ui.painter(), self.game.info);
        let (picture, text) = place.split_left_right_at_x(place.left() + LARGEST_ROW_HEIGHT);
        let text = text
            .shrink2(vec2(0.0, GAP))
            .with_max_x(text.right() - PADDING);
        let (top, bottom) = text.split_top_bottom_at_fraction(0.55);
        let small = |place, anchor, text: &str, ink| {
            panels::line(
                painter,
                place,
                anchor,
                text,
                FontId::proportional(theme::SMALL_TEXT),
                ink,
            );
        };
        (info.emblem)(painter, picture.center());
        if !pocket::is_on(ui) {
            Cap::of(ui, key).paint(painter, place.min, Align2::LEFT_TOP, theme::TEXT);
        }
        lettering::paint(
            painter,
            top.left_center(),
            Align2::LEFT_CENTER,
            info.title,
            Size::Label,
            theme::TEXT,
        );
        let form = capitalised(&self.game.tools.options_in_words(&self.header).join(", "));
        let form = if form.is_empty() {
            "The usual game"
        } else {
            &form
        };
        small(
            bottom.with_max_x(bottom.right() - RESULT_WIDTH),
            Align2::LEFT_CENTER,
            form,
            theme::MUTED,
        );

        let Attempts { best, par, .. } = self.attempts;
        let (word, ink) = match best {
            _ if is_unfinished => ("Continue".into(), theme::ACCENT),
            None => ("Play".into(), theme::ACCENT),
            Some(best) if par.is_some_and(|par| best >= par) => (points(best), theme::GOOD),
            Some(best) => (points(best), theme::TEXT),
        };
        lettering::paint(
            painter,
            top.right_center(),
            Align2::RIGHT_CENTER,
            &word,
            Size::Label,
            ink,
        );
        let par = par.map(|par| format!("par {}", points(par)));
        small(
            bottom,
            Align2::RIGHT_CENTER,
            &par.unwrap_or_default(),
            theme::MUTED,
        );
    }
}
