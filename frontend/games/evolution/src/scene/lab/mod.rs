//! The laboratory: how each wave was bred. Candidates attack a copy of the defence that they were
//! tried on, beside a `chart` of them all.

mod chart;

use egui::{Align2, FontId, Key, Rect, RichText, Ui, Vec2, vec2};
use sameseed_core::evolution::{Candidate, Evolution, Experiment, Gene};
use sameseed_defense::scene::framing;
use sameseed_defense::scene::hud::prose;
use sameseed_defense::scene::rerun::Rerun;
use sameseed_defense::shortcuts::towers;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::tool::Tool;
use sameseed_ui::{meters, panels};

use self::chart::Spot;
use super::wording::{self, Findings};
use crate::{shortcuts, weakness};

const SPEEDS: [u8; 3] = [4, 8, 1];
/// How long the end of a trial is left in view.
const CURTAIN_SECONDS: f32 = 1.0;
const ARENA_SHARE: f32 = 0.56;
const FINDING_HEIGHT: f32 = 112.0;
const CANDIDATE_HEIGHT: f32 = 136.0;
const CAPTION_HEIGHT: f32 = 30.0;
const GENE_HEIGHT: f32 = 16.0;
const GENE_TEXT_WIDTH: f32 = 84.0;

/// What is asked for in it.
#[derive(Clone, Copy)]
pub enum Outcome {
    Leave,
    Export,
}

/// The screen.
pub struct Lab {
    /// A place among the game's experiments.
    wave: usize,
    spot: Spot,
    /// Whether it goes on by itself to each candidate that beat the one before.
    is_touring: bool,
    trial: Rerun,
    ended_seconds: f32,
    /// A place in [`SPEEDS`].
    gear: usize,
}

impl Lab {
    /// Opens on the latest wave, if one has been bred.
    pub fn new(game: &Evolution) -> Option<Self> {
        Some(Self::of_wave(
            game,
            game.experiments().len().checked_sub(1)?,
            0,
        ))
    }

    fn of_wave(game: &Evolution, wave: usize, gear: usize) -> Self {
        let (experiment, spot) = (&game.experiments()[wave], Spot::default());
        Self {
            wave,
            spot,
            is_touring: true,
            trial: trial(experiment, spot),
            ended_seconds: 0.0,
            gear,
        }
    }

    /// Moves on by `seconds`, draws, and takes input.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        game: &Evolution,
        findings: &mut Findings,
        seconds: f32,
    ) -> Option<Outcome> {
        ui.painter().rect_filled(ui.max_rect(), 0.0, theme::NIGHT);
        let (room, outcome) = panels::page(ui, "Laboratory", |ui| self.tools(ui, game));
        let experiment = &game.experiments()[self.wave];
        self.advance(experiment, seconds);

        let (left, right) = room.split_left_right_at_fraction(ARENA_SHARE);
        let left = left.with_max_x(left.right() - GAP);
        let (arena, finding) = left.split_top_bottom_at_y(left.bottom() - FINDING_HEIGHT);
        let (plots, candidate) = right.split_top_bottom_at_y(right.bottom() - CANDIDATE_HEIGHT);
        self.arena(ui, arena.with_max_y(arena.bottom() - GAP));
        show_finding(
            &mut panels::panel(ui, "finding", finding),
            experiment,
            findings,
        );
        self.candidate(&mut panels::panel(ui, "candidate", candidate), experiment);

        let plots = &mut panels::panel(ui, "plots", plots.with_max_y(plots.bottom() - GAP));
        if let Some(spot) = chart::show(plots, experiment, self.spot) {
            self.is_touring = false;
            self.go_to(experiment, spot);
        }
        outcome
    }

    fn tools(&mut self, ui: &mut Ui, game: &Evolution) -> Option<Outcome> {
        ui.spacing_mut().item_spacing.x = GAP / 2.0;
        let leave = Tool::new("Back", Key::Escape, "Go back to the game.").show(ui);
        let export = Tool::new(
            "Export CSV",
            shortcuts::EXPORT,
            "Save the chromosomes and points of every wave so far.",
        )
        .show(ui);
        if Tool::new(
            &format!("{}x", SPEEDS[self.gear]),
            towers::SPEED,
            "Change the speed of the trial.",
        )
        .show(ui)
        {
            self.gear = (self.gear + 1) % SPEEDS.len();
        }
        let meaning = "Go on by itself to each candidate that beat those before it.";
        self.is_touring ^= Tool::new("Tour", shortcuts::TOUR, meaning)
            .lit(self.is_touring)
            .show(ui);

        ui.add_space(2.0 * GAP);
        let last = game.experiments().len() - 1;
        let later = Tool::new("Later", shortcuts::LATER_WAVE, "The next wave.")
            .dim(self.wave == last)
            .show(ui);
        lettering::label(
            ui,
            &format!(" Wave {} ", self.wave + 1),
            Size::Label,
            theme::TEXT,
        );
        let earlier = Tool::new("Earlier", shortcuts::EARLIER_WAVE, "The wave before.")
            .dim(self.wave == 0)
            .show(ui);
        let wave = (self.wave + usize::from(later))
            .saturating_sub(earlier.into())
            .min(last);
        if wave != self.wave {
            *self = Self::of_wave(game, wave, self.gear);
        }
        leave
            .then_some(Outcome::Leave)
            .or(export.then_some(Outcome::Export))
    }

    fn advance(&mut self, experiment: &Experiment, seconds: f32) {
        self.trial.advance(seconds, SPEEDS[self.gear].into());
        self.ended_seconds += if self.trial.is_over() { seconds } else { 0.0 };
        if self.ended_seconds > CURTAIN_SECONDS {
            let next = if self.is_touring {
                self.spot.next_on_tour(&experiment.brood)
            } else {
                self.spot
            };
            self.go_to(experiment, next);
        }
    }

    fn go_to(&mut self, experiment: &Experiment, spot: Spot) {
        (self.spot, self.trial, self.ended_seconds) = (spot, trial(experiment, spot), 0.0);
    }

    fn arena(&mut self, ui: &Ui, place: Rect) {
        let painter = ui.painter().with_clip_rect(place);
        let (world, caption) = place.split_top_bottom_at_y(place.bottom() - CAPTION_HEIGHT);
        let camera = framing::overview(self.trial.relief(), world);
        self.trial.paint(&painter, place, &camera);

        let (text, ink) = match (self.trial.breaches(), self.trial.is_over()) {
            (0, false) => ("On trial against your towers".into(), theme::MUTED),
            (0, true) => ("Stopped".into(), theme::GOOD),
            (through, _) => (format!("{through} through"), theme::BAD),
        };
        painter.rect_filled(caption, 0.0, theme::PANEL);
        lettering::paint(
            &painter,
            caption.center(),
            Align2::CENTER_CENTER,
            &text,
            Size::Label,
            ink,
        );
    }

    fn candidate(&self, ui: &mut Ui, experiment: &Experiment) {
        let (candidate, rules) = (
            self.spot.candidate(&experiment.brood),
            experiment.ground.rules(),
        );
        let herd = candidate.herd(rules);
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        let role = if candidate == experiment.brood.chosen {
            ", and is chosen"
        } else {
            ""
        };
        ui.label(
            RichText::new(format!(
                "{} at {} points",
                counted(herd.count(), "creep"),
                wording::points(herd.points)
            ))
            .color(theme::ACCENT),
        );
        ui.label(theme::note(format!("{}{role}.", result(candidate))));

        let (genes, facts) = ui
            .available_rect_before_wrap()
            .split_left_right_at_fraction(0.55);
        let names = ["Count", "Speed", "Armour", "Health"];
        for (nth, (name, gene)) in names.into_iter().zip(herd.genome.genes()).enumerate() {
            let corner = genes.min + Vec2::Y * nth as f32 * (GENE_HEIGHT + 1.0);
            gene_row(
                ui,
                Rect::from_min_size(corner, vec2(genes.width() - PADDING, GENE_HEIGHT)),
                name,
                gene,
            );
        }
        let facts = &mut panels::region(ui, "facts", facts);
        wording::creep_facts(&herd.creep(rules))
            .iter()
            .for_each(|fact| prose::fact(facts, fact));
    }
}

fn trial(experiment: &Experiment, spot: Spot) -> Rerun {
    let ground = &experiment.ground;
    Rerun::new(ground.stage(spot.candidate(&experiment.brood).herd(ground.rules())))
}

fn result(candidate: Candidate) -> String {
    match candidate.fitness.creeps() {
        0 => format!(
            "Fitness {}: it gets {}% of the way",
            candidate.fitness,
            candidate.fitness.0 / 10
        ),
        through => format!("Fitness {through}: it gets through"),
    }
}

fn gene_row(ui: &Ui, row: Rect, name: &str, gene: Gene) {
    let (painter, font) = (ui.painter(), FontId::proportional(theme::SMALL_TEXT));
    let (text, bar) = row.split_left_right_at_x(row.left() + GENE_TEXT_WIDTH);
    painter.text(
        text.left_center(),
        Align2::LEFT_CENTER,
        name,
        font.clone(),
        theme::MUTED,
    );
    painter.text(
        text.right_center() - Vec2::X * GAP / 2.0,
        Align2::RIGHT_CENTER,
        gene,
        font,
        theme::TEXT,
    );
    meters::bar(
        painter,
        bar.shrink2(Vec2::Y * 3.0),
        gene.hundredths() as f32 / 100.0,
        theme::COOL,
    );
}

fn show_finding(ui: &mut Ui, experiment: &Experiment, findings: &mut Findings) {
    let (brood, rules) = (&experiment.brood, experiment.ground.rules());
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    panels::section(ui, "What it found");
    ui.label(findings.of(experiment));
    ui.label(theme::note(format!(
        "After {} trials it {} {} points, where a random wave needs {}. It is sent with {}.",
        brood.simulations,
        if brood.chosen.fitness.breaks_through() {
            "needs"
        } else {
            "fails with"
        },
        wording::points(brood.chosen.rung.points(rules)),
        wording::points(weakness::typical_rung(experiment).points(rules)),
        wording::points(experiment.sent.points),
    )));
}
