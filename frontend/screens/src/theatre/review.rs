//! The drawer's page that reviews the game: its prospects, its mistakes, and what was better.

use egui::{Align2, FontId, RichText, ScrollArea, Sense, Ui, vec2};
use sameseed_kernel::replay::Replay;
use sameseed_session::jobs::Job;
use sameseed_tools::review::{Grade, Mistake, Review};
use sameseed_ui::button::{self, Button};
use sameseed_ui::keymap::{race, theatre};
use sameseed_ui::phrasing::{capitalised, sentence};
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{meters, panels};

use super::Theatre;
use super::axis::{Axis, Span};
use super::markers::{Kind, SIGN_SIDE};
use super::pair::Pair;
use super::reel::Reel;
use crate::errands::{Awaited, Improving, Reviewing, Sent};
use crate::shell::Shell;
use crate::task::TaskError;

const PLOT_HEIGHT: f32 = 72.0;
const ROW_HEIGHT: f32 = 24.0;
const LIST_HEIGHT: f32 = 5.0 * ROW_HEIGHT;

/// A review that is under way or done.
pub struct ReviewPage {
    review: Awaited<Review>,
    /// A place among its mistakes.
    chosen: usize,
    better_line: Option<BetterLine>,
}

/// The better line of the chosen mistake, on its way to the screen.
enum BetterLine {
    Playing(Box<Awaited<Sent>>),
    Pairing(Job<Result<Pair, TaskError>>),
}

impl ReviewPage {
    /// How many mistakes it has found, once it is done.
    pub fn marked(&self) -> Option<usize> {
        Some(self.review.value()?.mistakes.len())
    }
}

impl Theatre {
    /// Takes in what the review's errands have found.
    pub(super) fn hear_review(&mut self, shell: &mut Shell) -> Option<()> {
        let page = self.review.as_mut()?;
        if let Some(Ok(review)) = page.review.receive() {
            for mistake in &review.mistakes {
                let label = format!("{}: {}", capitalised(mistake.grade.name()), mistake.played);
                self.markers
                    .add(mistake.before(), Kind::Mistake(mistake.grade), &label);
            }
            let (worst, mistake) =
                (review.mistakes.iter().enumerate()).max_by_key(|(_, mistake)| mistake.loss)?;
            self.reel.stop_at(mistake.before());
            page.chosen = worst;
        }

        let from = page.review.value()?.mistakes.get(page.chosen)?.before();
        let paired = match page.better_line.as_mut()? {
            BetterLine::Pairing(job) => job.take()?,
            BetterLine::Playing(line) => match line.receive()?.clone() {
                Err(cause) => Err(cause.into()),
                Ok(Sent(better)) => {
                    let (games, played) =
                        (shell.environment.games.clone(), Replay::clone(&self.replay));
                    let pair =
                        move || Ok(Pair::new(&games, [played, better])?.into_better_line(from));
                    page.better_line = Some(BetterLine::Pairing(Job::start(
                        &*shell.environment.services.jobs,
                        pair,
                    )));
                    return None;
                }
            },
        };
        page.better_line = None;
        self.aside = paired
            .map_err(|error| shell.refuse(error))
            .ok()
            .map(Pair::open);
        Some(())
    }

    /// Shows the page, and starts the review once the recording is whole.
    pub(super) fn show_review(&mut self, ui: &mut Ui, shell: &mut Shell) {
        panels::section(ui, "Review");
        if self.review.is_none() && !self.badge.proof.is_rebuilding() {
            let review = Awaited::start(
                shell,
                Reviewing(self.game, Sent(Replay::clone(&self.replay))),
            );
            self.review = Some(ReviewPage {
                review,
                chosen: 0,
                better_line: None,
            });
        }
        let Some(page) = &mut self.review else {
            ui.label(theme::note("The recording is still being rebuilt."));
            return;
        };
        let review = match page.review.result() {
            None => return progress(ui, page.review.percent),
            Some(Err(cause)) => {
                return drop(ui.label(RichText::new(sentence(cause)).color(theme::BAD)));
            }
            Some(Ok(review)) => review,
        };

        plot(ui, review, &mut self.reel);
        ui.label(theme::note(match self.game.tools.has_coach() {
            true => summary(review),
            false => {
                "This game has nobody to judge its moves, so only its score is plotted.".into()
            }
        }));
        let is_here = |mistake: &Mistake| mistake.before() == self.reel.head();
        if page.better_line.is_none() {
            page.chosen = review
                .mistakes
                .iter()
                .position(is_here)
                .unwrap_or(page.chosen);
        }
        if let Some(clicked) = list(ui, &review.mistakes, page.chosen) {
            self.reel.stop_at(clicked.before());
        }
        let Some(mistake) = review.mistakes.get(page.chosen).cloned() else {
            return;
        };

        explain(ui, &mistake);
        let better =
            Button::new("Better line", race::BETTER_LINE).enabled(page.better_line.is_none());
        if better.show_wide(ui) {
            let errand = Improving(
                self.game,
                Sent(Replay::clone(&self.replay)),
                mistake.clone(),
            );
            page.better_line = Some(BetterLine::Playing(Awaited::start(shell, errand).into()));
        }
        if Button::new("Try again from here", theatre::TAKE_OVER)
            .primary()
            .show_wide(ui)
        {
            self.take_over_at(shell, mistake.before());
        }
    }
}

fn progress(ui: &mut Ui, percent: u32) {
    ui.label(theme::note(
        "Each move is being tried beside a bot's, with only what the player could know.",
    ));
    let (_, place) = ui.allocate_space(vec2(ui.available_width(), 2.0 * GAP));
    meters::bar(ui.painter(), place, percent as f32 / 100.0, theme::ACCENT);
}

/// The prospects over time, with the mistakes along the top.
fn plot(ui: &mut Ui, review: &Review, reel: &mut Reel) {
    let (place, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), PLOT_HEIGHT),
        Sense::CLICK | Sense::DRAG,
    );
    let (span, painter) = (Span::whole(reel.footage.length()), ui.painter());
    let axis = Axis {
        span,
        place: place
            .with_min_y(place.top() + 1.5 * SIGN_SIDE)
            .shrink2(vec2(GAP, 0.0)),
    };
    let base = review.prospects.first().map_or(0, |(_, worth)| *worth);
    painter.rect_filled(place, 0.0, theme::WELL);
    axis.plot_series(painter, &review.prospects, base, theme::COOL);
    painter.vline(axis.x(reel.head()), place.y_range(), (1.0, theme::TEXT));
    for mistake in &review.mistakes {
        Kind::Mistake(mistake.grade).paint(
            painter,
            egui::pos2(axis.x(mistake.before()), place.top() + 0.75 * SIGN_SIDE),
        );
    }

    if let Some(pointer) = response.interact_pointer_pos() {
        reel.seek(axis.tick(pointer.x));
    }
    let meaning =
        "How well the game stood before each move: its score, with what was at risk or in hand.";
    panels::explain(ui, &response, "Prospects", meaning);
}

fn summary(review: &Review) -> String {
    let count = |grade| {
        review
            .mistakes
            .iter()
            .filter(|mistake| mistake.grade == grade)
            .count()
    };
    match [Grade::Blunder, Grade::Mistake, Grade::Inaccuracy].map(count) {
        [0, 0, 0] => "No move was clearly worse than the bot's.".into(),
        [blunders, mistakes, slips] => {
            format!("Blunders: {blunders}. Mistakes: {mistakes}. Inaccuracies: {slips}.")
        }
    }
}

/// Lists the mistakes, and gives one that is clicked.
fn list<'a>(ui: &mut Ui, mistakes: &'a [Mistake], chosen: usize) -> Option<&'a Mistake> {
    let mut clicked = None;
    ScrollArea::vertical()
        .id_salt("mistakes")
        .max_height(LIST_HEIGHT)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for (place, mistake) in mistakes.iter().enumerate() {
                let response =
                    ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
                button::paint_choice(ui, &response, place == chosen);
                let (sign, text) = response
                    .rect
                    .split_left_right_at_x(response.rect.left() + ROW_HEIGHT);
                let label = format!(
                    "-{}  {}",
                    grouped(mistake.loss.unsigned_abs()),
                    capitalised(&mistake.played)
                );
                let font = FontId::proportional(theme::SMALL_TEXT);
                Kind::Mistake(mistake.grade).paint(ui.painter(), sign.center());
                panels::line(
                    ui.painter(),
                    text,
                    Align2::LEFT_CENTER,
                    &label,
                    font,
                    theme::TEXT,
                );
                clicked = clicked.or(button::used(ui, &response, None).then_some(mistake));
            }
        });
    clicked
}

/// Fills all the room but that of two buttons.
fn explain(ui: &mut Ui, mistake: &Mistake) {
    let height = ui.available_height() - 2.0 * (theme::CONTROL_HEIGHT + GAP);
    ScrollArea::vertical()
        .id_salt("mistake")
        .max_height(height)
        .auto_shrink(false)
        .show(ui, |ui| {
            let heading = format!(
                "{} at tick {}",
                capitalised(mistake.grade.name()),
                grouped(mistake.tick.0)
            );
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            ui.label(
                RichText::new(heading)
                    .size(theme::LARGE_TEXT)
                    .color(Kind::Mistake(mistake.grade).color()),
            );
            ui.label(format!("Played: {}.", mistake.played));
            ui.label(RichText::new(format!("Better: {}.", mistake.better)).color(theme::GOOD));
            ui.label(RichText::new(format!("It cost {}.", mistake.cost())).color(theme::MUTED));
        });
}
