//! Playing a match against another machine: the usual scene, under a strip about the connection.

use egui::Ui;
use sameseed_core::breach::{Breach, Command, Plan};
use sameseed_core::{Game, Sides, Simulation};

use super::courier::{Courier, Report};
use super::notices::{self, Situation};
use crate::files::Destination;
use crate::files::SaveNews;
use crate::net::{Arrangement, Awaited, Contact, Meeting, Notice, Stopped};
use crate::printable;
use crate::window::app::{Exit, Screen};
use crate::window::breach::MatchScene;
use crate::window::kit::{panels, theme};
use crate::window::pause;
use crate::window::shell::{Shell, sentence};
use crate::window::sound::Effect;
use crate::window::stage::{self, Billing, Cue, Scene, Staged};

/// A match, from the wait for the other machine to the result.
pub(in crate::window) struct Versus {
    courier: Courier,
    arrangement: Arrangement,
    /// The same, with the address that a guest should use.
    invitation: Arrangement,
    /// Where a guest's recording is to go.
    destination: Option<Destination>,
    report: Report,
    /// The scene, and the state that it is shown. There is none before the machines first meet.
    stage: Option<(MatchScene, Breach)>,
    /// What last went wrong with the connection, until it is made.
    trouble: Option<String>,
    is_unsaved: bool,
    is_in_menu: bool,
    stopped: Option<Stopped>,
    seconds: f32,
}

impl Versus {
    pub fn new(meeting: Meeting<Breach>) -> Self {
        let arrangement = meeting.arrangement().clone();
        let mut versus = Self {
            invitation: Arrangement {
                address: arrangement.address.for_guest(),
                ..arrangement.clone()
            },
            arrangement,
            destination: meeting.destination().cloned(),
            report: Report::of(&meeting),
            courier: Courier::start(meeting),
            stage: None,
            trouble: None,
            is_unsaved: false,
            is_in_menu: false,
            stopped: None,
            seconds: 0.0,
        };
        if versus.report.progress.round.0 > 0 {
            versus.set_stage(versus.report.simulation.clone());
            versus.restage();
        }
        versus
    }

    fn collect(&mut self, shell: &mut Shell) {
        let mail = self.courier.collect();
        for notice in mail.notices {
            let text = printable::text(&notice);
            if let Notice::Saving(news) = notice {
                self.is_unsaved = matches!(news, SaveNews::Stopped(_));
                shell.notify(
                    text,
                    if self.is_unsaved {
                        theme::BAD
                    } else {
                        theme::COOL
                    },
                );
            } else {
                self.trouble = Some(sentence(&text));
            }
        }

        if let Some(refusal) = mail.refusal {
            shell.refuse(refusal);
            if self.report.progress.awaited != Awaited::Them {
                self.report.sealed = None;
            }
            self.restage();
        }
        if let Some(report) = mail.report {
            self.take_in(report, shell);
        }
        if mail.stopped.is_some() {
            shell.play(Effect::Refusal);
            self.stopped = mail.stopped;
        }
    }

    fn take_in(&mut self, mut report: Report, shell: &mut Shell) {
        let (before, now) = (self.report.progress, report.progress);
        if before.contact != now.contact && now.awaited != Awaited::Nothing {
            shell.play(match now.contact {
                Contact::Made => Effect::Coins,
                _ => Effect::Alarm,
            });
        }
        if now.contact == Contact::Made {
            self.trouble = None;
        }
        // A command may still be on its way to the courier.
        if before.round == now.round {
            report.sealed = report.sealed.or(self.report.sealed.take());
        }

        let earlier = std::mem::replace(&mut self.report, report);
        if self.stage.is_none() && now.contact != Contact::NotYet {
            // The scene starts from before the meeting, so that it shows a turn that this completes.
            self.set_stage(earlier.simulation.or(self.report.simulation.clone()));
        }
        self.restage();
    }

    fn set_stage(&mut self, start: Option<Simulation<Breach>>) {
        self.stage = start.map(|start| {
            let mut scene = MatchScene::new(start.state());
            scene.seat(Sides::only(self.arrangement.role.side()));
            (scene, start.state().clone())
        });
    }

    /// No plan is in the game until both are. So the scene is shown a copy with this side's plan
    /// or, if only the other side has committed, with an empty one standing in for that.
    fn restage(&mut self) {
        let (Some((_, shown)), Some(simulation)) = (&mut self.stage, &self.report.simulation)
        else {
            return;
        };
        let role = self.arrangement.role;
        let committed = match (&self.report.sealed, self.report.progress.awaited) {
            (Some(command), _) => Some((role, command.clone())),
            (None, Awaited::Us) => Some((role.other(), Command::Commit(Plan::default()))),
            (None, _) => None,
        };

        shown.clone_from(simulation.state());
        if let Some((role, command)) = committed
            && simulation.check(role.side(), &command).is_ok()
        {
            shown.apply(role.side(), &command, &mut Vec::new());
        }
    }

    fn situation(&self) -> Situation<'_> {
        Situation {
            invitation: &self.invitation,
            destination: self.destination.as_ref(),
            progress: self.report.progress,
            trouble: self.trouble.as_deref(),
            has_stopped: self.stopped.is_some(),
            seconds: self.seconds,
        }
    }

    fn play(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Cue> {
        let place = notices::strip(ui, &self.situation());
        let (scene, shown) = self.stage.as_mut()?;
        let cue = scene.play(&mut panels::region(ui, "match", place), shown, seconds);
        (scene.take_sounds().into_iter()).for_each(|sound| shell.play(sound));

        let given = scene.command(shown).and_then(|command| {
            let Some((command, simulation)) = command.zip(self.report.simulation.as_ref()) else {
                return Ok(None);
            };
            let verdict = simulation.check(self.arrangement.role.side(), &command);
            verdict
                .map(|()| Some(command))
                .map_err(|why| why.to_string())
        });
        match given {
            Ok(None) => {}
            Ok(Some(command)) => {
                self.report.sealed = Some(command.clone());
                self.courier.give(command);
                self.restage();
            }
            Err(reason) => shell.refuse(reason),
        }
        cue
    }

    fn menu(&mut self, ui: &mut Ui, shell: &mut Shell) -> Option<Exit> {
        panels::dialog(ui, "Menu", pause::WIDTH, |ui| {
            if let Some(simulation) = &self.report.simulation {
                pause::seed(ui, shell, &simulation.setup().seed);
            }
            let Arrangement { address, code, .. } = &self.invitation;
            panels::fact(ui, "Host", address.to_string(), theme::TEXT);
            panels::fact(ui, "Join code", code.to_string(), theme::TEXT);
            if let Some(trouble) = &self.trouble {
                ui.label(theme::note(trouble).color(theme::BAD));
            }
            self.is_in_menu = !pause::resume(ui);
            let exit = pause::ways_out(ui, shell);
            if !self.is_unsaved && self.report.progress.awaited != Awaited::Nothing {
                ui.label(theme::note(
                    "The match is saved. Continue it from the title, and the two machines find \
                     each other again.",
                ));
            }
            exit
        })
    }
}

impl Screen for Versus {
    fn show(&mut self, ui: &mut Ui, shell: &mut Shell, seconds: f32) -> Option<Exit> {
        self.seconds += seconds;
        self.collect(shell);
        let was_in_menu = self.is_in_menu;
        let is_running = ui.is_enabled() && !was_in_menu && self.stopped.is_none();

        let mut cue = None;
        if self.stage.is_some() {
            let speed = f32::from(is_running) * shell.settings.animation_speed();
            cue = self.play(
                &mut panels::layer(ui, "stage", is_running),
                shell,
                seconds * speed,
            );
            self.is_in_menu |= cue == Some(Cue::Menu);
        } else {
            notices::backdrop(ui, self.seconds);
        }

        match &self.stopped {
            None if self.stage.is_none() => notices::waiting_room(ui, shell, &self.situation()),
            _ if !ui.is_enabled() => None,
            Some(stopped) => notices::stopped(
                ui,
                shell,
                stopped,
                &self.arrangement,
                self.destination.as_ref(),
            ),
            None if was_in_menu => self.menu(ui, shell),
            None => (cue == Some(Cue::Leave)).then_some(Exit::Title),
        }
    }

    fn billing(&self) -> &'static Billing {
        Breach::BILLING
    }

    fn caption(&self) -> Option<String> {
        if let Some(stopped) = &self.stopped {
            return Some(notices::heading(stopped, &self.arrangement).into());
        }
        let (scene, shown) = self.stage.as_ref()?;
        Some(stage::caption(scene, shown))
    }

    fn close(self: Box<Self>) -> anyhow::Result<()> {
        self.courier.close()
    }
}
