//! The ending of any game: why it ended, how its score was made and compares, and what to do next.

use egui::{Key, RichText, Ui};
use sameseed_kernel::replay::{Byline, Challenge, Header};
use sameseed_session::storage::Storage;
use sameseed_session::{program, provenance, seeds};
use sameseed_tools::score::Score;
use sameseed_ui::button::Button;
use sameseed_ui::keymap::{Shortcut, ending, general};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::sentence;
use sameseed_ui::prompt::Prompt;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, points};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{keys, panels};

use super::race::Race;
use super::{Play, Stage};
use crate::app::Exit;
use crate::byline::name_prompt;
use crate::errands::{Awaited, Sent, SettingPar};
use crate::profile::{self, Attempts, Profile, ProfileError};
use crate::registry::GameEntry;
use crate::scene::Epilogue;
use crate::shell::Shell;
use crate::theatre::Purpose;
use crate::{launch, results};

const WIDTH: f32 = 840.0;
/// The last moment is left in view, and a key that was meant for the game does not act on the ending.
const PAUSE_SECONDS: f32 = 0.6;

/// What is known of a game that is over.
pub struct Ending {
    game: &'static GameEntry,
    header: Header,
    /// Only a game for one player has a score to compare.
    score: Option<Score>,
    /// The attempts at the same game, before this one was counted.
    before: Attempts,
    /// Whether it has just ended, and was the player's own from its start.
    counts: bool,
    earned: Vec<String>,
    par: Option<Awaited<(Sent, i64)>>,
    seconds: f32,
    /// The question of the player's name, which sharing waits for.
    naming: Option<Prompt>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Share,
    Retry,
    NewSeed,
    Watch,
    Review,
    Par,
    Compare,
    Encore,
    Leave,
    CopySeed,
    CopyChallenge,
    CopyGame,
    Menu,
}

/// Adds a game that has just ended to the profile. Gives what it has earned, and says whether its score
/// counts as the player's own.
pub fn record(
    game: &GameEntry,
    stage: &mut dyn Stage,
    storage: &dyn Storage,
    warn: &mut dyn FnMut(ProfileError),
) -> Result<(Vec<String>, bool), ProfileError> {
    let header = stage.game().recorder().header().clone();
    let counts =
        stage.is_solo() && header.take_overs.is_empty() && game.tools.stand_in(&header).is_none();
    if counts {
        Profile::change(storage, &mut *warn, |profile| {
            (profile.attempts_mut(&header)).finish(stage.score().total(), header.byline.attempt);
            let on_its_day = game
                .tools
                .day_of(&header)
                .filter(|day| header.byline.day == Some(*day));
            on_its_day
                .into_iter()
                .for_each(|day| profile.finish_daily(day));
        })?;
    }
    Ok((stage.credit(storage, warn)?, counts))
}

impl Ending {
    /// A game that `was_over` when it was opened earns nothing now.
    pub fn new(
        shell: &mut Shell,
        game: &'static GameEntry,
        stage: &mut dyn Stage,
        was_over: bool,
    ) -> Self {
        let header = stage.game().recorder().header().clone();
        let (before, storage) = (
            shell.profile().attempts(&header),
            shell.environment.services.storage.clone(),
        );
        let recorded = (!was_over).then(|| {
            record(game, stage, &*storage, &mut |notice| {
                shell.notify(notice, theme::BAD)
            })
        });
        let failed = |error: ProfileError| (vec![sentence(&error.to_string())], false);
        let (earned, counts) = recorded
            .map(|recorded| recorded.unwrap_or_else(failed))
            .unwrap_or_default();

        let score = stage.is_solo().then(|| stage.score());
        let par = score
            .as_ref()
            .map(|_| Awaited::start(shell, SettingPar(game, header.clone())));
        Self {
            game,
            header,
            score,
            before,
            counts,
            earned,
            par,
            seconds: 0.0,
            naming: None,
        }
    }

    /// Moves on by `seconds`, and keeps par once it has come.
    pub fn attend(&mut self, shell: &mut Shell, seconds: f32) {
        self.seconds += seconds;
        if let Some(Ok((_, par))) = self.par.as_mut().and_then(Awaited::receive)
            && self.counts
        {
            let keep = |profile: &mut Profile| profile.attempts_mut(&self.header).par = Some(*par);
            // Any trouble with the profile was told when the score went in.
            _ = Profile::change(shell.storage(), drop, keep);
        }
    }

    /// The score and par, once both are on show.
    pub fn status(&self) -> Option<String> {
        let (score, (_, par)) = self
            .score
            .as_ref()
            .zip(self.par())
            .filter(|_| self.seconds >= PAUSE_SECONDS)?;
        Some(format!("The ending: score {}, par {par}", score.total()))
    }

    fn par(&self) -> Option<&(Sent, i64)> {
        self.par.as_ref()?.value()
    }

    fn show(&self, ui: &mut Ui, epilogue: &Epilogue, race: Option<&Race>) -> Option<Action> {
        panels::dialog(ui, &epilogue.title, WIDTH, |ui| {
            ui.label(&epilogue.reason);
            if let Some(score) = &self.score {
                ui.spacing_mut().item_spacing = egui::vec2(4.0 * GAP, GAP / 2.0);
                ui.columns_const(|[left, right]| {
                    panels::section(left, "How it was scored");
                    results::explain(left, score);
                    self.standing(right, score.total());
                });
                ui.spacing_mut().item_spacing = egui::Vec2::splat(GAP);
                if let Some((verdict, ink)) = race.and_then(|race| race.verdict(score.total())) {
                    results::line(
                        ui,
                        RichText::new(verdict).size(theme::LARGE_TEXT).color(ink),
                    );
                }
            }
            if !self.earned.is_empty() {
                ui.label(theme::note(self.earned.join(" ")));
            }
            ui.add_space(GAP / 2.0);
            self.buttons(ui, epilogue, race.is_some()).or(tools(ui))
        })
    }

    /// The score, beside the player's best and par.
    fn standing(&self, ui: &mut Ui, score: i64) {
        ui.vertical_centered(|ui| {
            lettering::label(ui, &points(score), Size::Banner, theme::ACCENT);
            let attempt = self.header.byline.attempt.map(provenance::attempt);
            let about = [self.game.describe(&self.header)]
                .into_iter()
                .chain(attempt);
            let about = about.chain(provenance::caveats(&self.header));
            results::line(ui, theme::note(Vec::from_iter(about).join(", ")));
        });
        let (best, ink) = match self.before.best {
            Some(best) if self.counts && score > best => {
                (format!("A new best, up from {}", points(best)), theme::GOOD)
            }
            Some(best) => (points(best), theme::TEXT),
            None if self.counts => (points(score), theme::TEXT),
            None => ("None yet".into(), theme::MUTED),
        };
        panels::fact(ui, "Your best", best, ink);
        let (par, ink) = match self.par.as_ref().and_then(Awaited::result) {
            None => ("The bot is playing...".into(), theme::FAINT),
            Some(Err(_)) => ("The bot cannot play it".into(), theme::FAINT),
            Some(Ok((_, par))) if score > *par => (
                format!("{}, beaten by {}", points(*par), points(score - par)),
                theme::GOOD,
            ),
            Some(Ok((_, par))) => (points(*par), theme::TEXT),
        };
        panels::fact(ui, "Par", par, ink);
    }

    /// Whether it was the game's tutorial.
    fn is_lesson(&self) -> bool {
        let is_given =
            |option: &(&str, &str)| self.header.options.iter().any(|given| given == *option);
        (self.game.info.lesson.as_ref()).is_some_and(|lesson| lesson.options.iter().all(is_given))
    }

    fn buttons(&self, ui: &mut Ui, epilogue: &Epilogue, is_race: bool) -> Option<Action> {
        let (is_solo, share) = (
            self.score.is_some(),
            if is_race { "Reply" } else { "Share" },
        );
        let (encore, encore_key) = epilogue.encore.unwrap_or(("", Key::Enter.into()));
        let rows: [&[(Action, &str, Shortcut, bool)]; 2] = [
            &[
                (Action::Share, share, ending::SHARE, true),
                (Action::Retry, "Retry", ending::RETRY, true),
                (
                    Action::NewSeed,
                    if self.is_lesson() {
                        "Real game"
                    } else {
                        "New seed"
                    },
                    ending::NEW_SEED,
                    true,
                ),
                (Action::Watch, "Watch", ending::WATCH, true),
                (Action::Review, "Review", ending::REVIEW, true),
            ],
            &[
                (Action::Par, "Watch par", ending::PAR, is_solo),
                (Action::Compare, "Compare", ending::COMPARE, is_race),
                (
                    Action::Encore,
                    encore,
                    encore_key,
                    epilogue.encore.is_some(),
                ),
                (Action::Leave, "Title", Key::Enter.into(), true),
            ],
        ];

        let mut taken = None;
        for row in rows {
            let row = Vec::from_iter(row.iter().filter(|(.., is_there)| *is_there));
            let width = panels::share(ui, row.len());
            panels::row(ui, CONTROL_HEIGHT, |ui| {
                for &(action, label, key, _) in row {
                    let button = Button::new(label, key).width(width);
                    let button = match action {
                        Action::Share if !self.is_lesson() => button.primary(),
                        Action::NewSeed if self.is_lesson() => button.primary(),
                        Action::Par => button.enabled(self.par().is_some()),
                        _ => button,
                    };
                    taken = taken.or(button.show(ui).then_some(action));
                }
            });
        }
        taken
    }

    /// The text that goes with the link.
    fn result(&self, epilogue: &Epilogue, race: Option<&Race>) -> String {
        let about = [self.game.describe(&self.header)]
            .into_iter()
            .chain(provenance::caveats(&self.header));
        let heading = format!(
            "{} {}: {}",
            program::name(),
            self.game.info.title,
            Vec::from_iter(about).join(", ")
        );
        let Some(score) = self.score.as_ref().map(Score::total) else {
            return format!("{heading}\n{}", epilogue.title);
        };
        let line = results::against_par(
            score,
            self.par().map(|(_, par)| *par),
            self.header.byline.attempt,
        );
        let verdict = race
            .and_then(|race| race.verdict(score))
            .map(|(verdict, _)| verdict);
        Vec::from_iter([heading, line].into_iter().chain(verdict)).join("\n")
    }
}

/// The smaller things that can be copied, and the way to the menu.
fn tools(ui: &mut Ui) -> Option<Action> {
    let tools = [
        (
            Action::CopyGame,
            "Copy game",
            general::COPY_CODE,
            "Just the link or the code, with every move.",
        ),
        (
            Action::CopyChallenge,
            "Copy challenge",
            general::COPY_CHALLENGE,
            "It starts this very game, with none of your moves.",
        ),
        (
            Action::CopySeed,
            "Copy seed",
            general::COPY_SEED,
            "The same seed gives anyone the same start.",
        ),
        (
            Action::Menu,
            "Menu",
            Key::Escape.into(),
            "Help, the settings, and the ways out.",
        ),
    ];
    let width = panels::share(ui, tools.len());
    panels::row(ui, tool::HEIGHT, |ui| {
        let taken = tools.map(|(action, label, key, meaning)| {
            Tool::new(label, key, meaning)
                .width(width)
                .show(ui)
                .then_some(action)
        });
        taken.into_iter().flatten().next()
    })
}

impl Play {
    /// Shows the ending, and gives where it leads.
    pub(super) fn end(
        &mut self,
        ui: &mut Ui,
        shell: &mut Shell,
        epilogue: &Epilogue,
    ) -> Option<Exit> {
        let ending = self.ending.as_mut()?;
        if !self.was_over && ending.seconds < PAUSE_SECONDS {
            self.paused |= keys::pressed(ui, Key::Escape);
            return None;
        }
        if ending.naming.is_some() {
            let player = Prompt::ask(&mut ending.naming, ui)?;
            shell.settings.player = Some(player);
            return self.act(Action::Share, shell, epilogue);
        }
        let action = ending.show(ui, epilogue, self.race.as_ref())?;
        self.act(action, shell, epilogue)
    }

    /// Copies the result. A game that has just ended with no name on it gets the player's, which is
    /// asked for if it never has been.
    fn share(&mut self, shell: &mut Shell, epilogue: &Epilogue) -> Option<()> {
        let ending = self.ending.as_mut()?;
        let byline = &ending.header.byline;
        if let Some(save) = self
            .stage
            .game()
            .own_save()
            .filter(|_| byline.player.is_empty() && !self.was_over)
        {
            let Some(player) = &shell.settings.player else {
                ending.naming = Some(name_prompt().to("Share"));
                return None;
            };
            save.sign(Byline {
                player: player.trim().into(),
                ..byline.clone()
            });
        }
        shell.copy_result(
            ending.result(epilogue, self.race.as_ref()),
            self.stage.game().replay(),
        );
        Some(())
    }

    fn act(&mut self, action: Action, shell: &mut Shell, epilogue: &Epilogue) -> Option<Exit> {
        let (ending, replay) = (self.ending.as_mut()?, self.stage.game().replay());
        let (game, rival) = (
            ending.game,
            self.race.as_ref().map(|race| race.replay.clone()),
        );
        let rematch = self.other_side.as_ref().and_then(|other| other.rematch());
        match action {
            Action::Share => self.share(shell, epilogue)?,
            Action::Retry | Action::NewSeed if let Some(rematch) = rematch => {
                let mut header = game
                    .tools
                    .unplayed(&Challenge::of(&ending.header))
                    .ok()?
                    .header()
                    .clone();
                if action == Action::NewSeed {
                    header.seed = seeds::random();
                }
                rematch(shell, header);
            }
            Action::Retry => launch::play_afresh(shell, game, Challenge::of(&ending.header), rival),
            Action::NewSeed => {
                let mut header = ending.header.clone();
                header.seed = seeds::random();
                if ending.is_lesson() {
                    header.options = Default::default();
                    profile::outfit(shell.storage(), game, &mut header);
                }
                launch::play_afresh(shell, game, Challenge::of(&header), None);
            }
            Action::Watch | Action::Review => {
                let path = self
                    .stage
                    .game()
                    .own_save()
                    .and_then(|save| save.path().map(Into::into));
                let purpose = if action == Action::Watch {
                    Purpose::Watching
                } else {
                    Purpose::Reviewing
                };
                launch::watch_in_hand(shell, game, replay, path, purpose);
            }
            Action::Par => launch::watch_in_hand(
                shell,
                game,
                ending.par()?.0.0.clone(),
                None,
                Purpose::Watching,
            ),
            Action::Compare => launch::compare_in_hand(shell, [replay, rival?]),
            Action::Encore => self.stage.encore(),
            Action::Leave => return Some(Exit::Title),
            Action::CopySeed => shell.copy("the seed", ending.header.seed.as_str()),
            Action::CopyChallenge => shell.copy_challenge(&ending.header),
            Action::CopyGame => shell.copy_recording(replay, None),
            Action::Menu => self.paused = true,
        }
        None
    }
}
