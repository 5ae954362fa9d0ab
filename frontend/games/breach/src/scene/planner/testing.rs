//! "Test my plan": the draft, played against each reply that the AI would think best for the enemy.

use egui::{Color32, Context, ScrollArea, Ui};
use sameseed_ai::breach::suppose;
use sameseed_core::Side;
use sameseed_core::breach::{Event, Field, Kill, Plan, SIDES, UnitId, View, other};
use sameseed_ui::jobs::Wanted;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::tool::Tool;
use sameseed_ui::{panels, theme};

use super::Planner;
use crate::scene::measure::place;
use crate::scene::picture::pen::Pen;
use crate::scene::{palette, wording};
use crate::shortcuts;

const LABEL_POINTS: f32 = 24.0;

/// The enemy's likely replies, and how a plan does against them.
#[derive(Default)]
pub struct Testing {
    pub is_on: bool,
    /// The field as the enemy is supposed to stand on it, and their plans.
    replies: Wanted<(Field, Vec<Plan>)>,
    /// The plan that was last tried, and the deaths against each reply.
    tried: Option<(Plan, Vec<Vec<Kill>>)>,
}

impl Testing {
    /// Tries a plan, if that is wanted and has not been done.
    pub fn follow(&mut self, context: &Context, view: &View, plan: &Plan) {
        self.tried
            .take_if(|(tried, _)| tried != plan || !self.is_on);
        if !self.is_on || self.tried.is_some() {
            return;
        }
        let Some((field, replies)) = self.replies.get(context, view, suppose) else {
            return;
        };
        let trials = replies
            .iter()
            .map(|reply| deaths(field, view.side, plan, reply));
        self.tried = Some((plan.clone(), trials.collect()));
    }

    fn trials(&self) -> Option<&[Vec<Kill>]> {
        self.tried.as_ref().map(|(_, trials)| &trials[..])
    }

    /// The first of the replies that cost a side most, if any costs it anything.
    fn worst(&self, side: Side) -> Option<&Plan> {
        let cost = |kills: &[Kill]| {
            let losses = kills.iter().filter(|kill| kill.victim.side == side).count();
            (losses > 0).then_some(2 * losses as i32 - kills.len() as i32)
        };
        let replies = self.replies.known()?.1.iter().zip(self.trials()?);
        let costs = replies.filter_map(|(reply, kills)| Some((cost(kills)?, reply)));
        costs
            .rev()
            .max_by_key(|(cost, _)| *cost)
            .map(|(_, reply)| reply)
    }
}

fn deaths(field: &Field, side: Side, ours: &Plan, theirs: &Plan) -> Vec<Kill> {
    let mut events = Vec::new();
    let plans = SIDES.map(|each| if each == side { ours } else { theirs });
    field.clone().play(plans, &mut events);
    let kill = |event| match event {
        Event::Killed(kill) => Some(kill),
        _ => None,
    };
    events.into_iter().filter_map(kill).collect()
}

/// In how many trials a unit dies, and in how many it kills an enemy.
fn record(trials: &[Vec<Kill>], unit: UnitId) -> [usize; 2] {
    let count = |is_it: &dyn Fn(&Kill) -> bool| {
        trials
            .iter()
            .filter(|kills| kills.iter().any(is_it))
            .count()
    };
    [
        count(&|kill| kill.victim == unit),
        count(&|kill| kill.killer == unit && kill.victim.side != unit.side),
    ]
}

fn alarm(deaths: usize, trials: usize) -> Color32 {
    match deaths {
        0 => theme::GOOD,
        _ if 4 * deaths <= trials => theme::ACCENT,
        _ => theme::BAD,
    }
}

impl Planner {
    /// Says how each unit fares.
    pub(super) fn test_results(&mut self, ui: &mut Ui) {
        let Some(trials) = self.testing.trials() else {
            panels::section(ui, "Test");
            ui.label(theme::note("Thinking of replies..."));
            return;
        };
        panels::section(ui, &format!("Of {} likely replies", trials.len()));
        let list = ScrollArea::vertical().auto_shrink(false);
        list.min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for soldier in self.view.field.squad(self.view.side) {
                let [deaths, kills] = record(trials, soldier.id);
                ui.horizontal(|ui| {
                    ui.label(theme::note(capitalised(wording::role(soldier.weapon))));
                    panels::from_right(ui, |ui| {
                        let fate = theme::note(format!("kills in {kills}, dies in {deaths}"));
                        ui.label(fate.color(alarm(deaths, trials.len())));
                    });
                });
            }
        });
    }

    /// Shows the tool that makes the worst reply the player's guess.
    pub(super) fn worst_reply(&mut self, ui: &mut Ui, width: f32) {
        let meaning =
            "Make the reply that costs you most your guess, so that the preview shows it.";
        let worst = self.testing.worst(self.view.side).cloned();
        let can_show = worst.is_some() && self.view.hidden.is_empty();
        if !Tool::new("Worst", shortcuts::WORST_REPLY, meaning)
            .width(width)
            .dim(!can_show)
            .show(ui)
        {
            return;
        }
        match worst {
            Some(reply) if can_show => {
                self.draft.guess(other(self.view.side), &reply);
                self.rehearse();
                (self.playhead.time, self.playhead.is_playing) = (0.0, true);
            }
            Some(_) => {
                self.refuse("some enemies are hidden, so the test only guesses where they are")
            }
            None if self.testing.is_on => self.refuse("no likely reply kills any of your units"),
            None => self.refuse("test your plan first"),
        }
    }

    /// Marks every place where a unit dies in the test.
    pub(super) fn test_marks(&self, pen: &mut Pen) {
        let Some(trials) = self.testing.trials() else {
            return;
        };
        for soldier in self.view.field.squad(self.view.side) {
            let deaths = Vec::from_iter(
                trials
                    .iter()
                    .flatten()
                    .filter(|kill| kill.victim == soldier.id),
            );
            let ink = alarm(deaths.len(), trials.len());
            for kill in &deaths {
                pen.dashes(
                    &[place(kill.from), place(kill.at)],
                    1.0,
                    ink.gamma_multiply(0.25),
                );
                pen.cross(place(kill.at), pen.camera.span(5.0), 4.0, palette::VOID);
                pen.cross(place(kill.at), pen.camera.span(4.0), 1.6, ink);
            }
            if let Some(first) = deaths.first() {
                let words = format!("dies in {} of {}", deaths.len(), trials.len());
                pen.label(place(first.at), LABEL_POINTS, words, ink);
            }
        }
    }
}
