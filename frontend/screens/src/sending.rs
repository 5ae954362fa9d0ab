//! Getting a game ready to send: its code, its link, its file, or a page that plays it.

use sameseed_kernel::Tick;
use sameseed_kernel::replay::{Challenge, Code, Header, Replay};
use sameseed_session::errands::{self, Errand};
use sameseed_session::site::{self, Site};
use sameseed_session::storage::{Folder, names};
use sameseed_ui::theme;
use serde::{Deserialize, Serialize};

use crate::registry::GameEntry;
use crate::shell::Shell;
use crate::task::{Progress, Task, quietly};

/// Makes the shortest code of a recording.
#[derive(Serialize, Deserialize)]
struct Packing {
    game: &'static GameEntry,
    #[serde(with = "errands::replay")]
    replay: Replay,
}

impl Errand for Packing {
    type Report = Progress<String>;

    fn run(self, report: &mut dyn FnMut(Self::Report) -> bool) {
        let ticks = self.replay.ticks();
        let code = (self.game.tools).code(self.replay, &mut Progress::by_tick(ticks, report));
        report(Progress::Done(code));
    }
}

impl Shell {
    /// The site that links lead to: the one in the settings, or else this page, or else the built-in one.
    pub(crate) fn site(&self) -> Option<Site> {
        let own = || self.page.as_ref()?.site();
        (self.settings.site.parse().ok())
            .or_else(own)
            .or_else(Site::built_in)
    }

    /// What a recording is copied as.
    pub(crate) fn link_or_code(&self) -> &'static str {
        self.site().map_or("code", |_| "link")
    }

    /// The link that starts a game afresh, or its code if there is no site.
    pub(crate) fn challenge(&self, header: &Header) -> String {
        let code = Code::Challenge(Challenge::of(header));
        site::link(self.site().as_ref(), code, None)
    }

    /// Puts that on the clipboard.
    pub(crate) fn copy_challenge(&mut self, header: &Header) {
        self.copy("a challenge to play the same game", &self.challenge(header));
    }

    /// Puts a recording's link on the clipboard, or its code if there is no site. It may name a tick.
    pub(crate) fn copy_recording(&mut self, replay: Replay, at: Option<Tick>) {
        self.pack(replay, move |shell, code| {
            let link = site::link(shell.site().as_ref(), code, at);
            let (kind, length) = (shell.link_or_code(), theme::grouped(link.len() as u64));
            shell.copy(&format!("the {kind}, of {length} characters,"), &link);
        });
    }

    /// Puts a result on the clipboard, with the recording's link or code under it.
    pub(crate) fn copy_result(&mut self, result: String, replay: Replay) {
        self.pack(replay, move |shell, code| {
            let link = site::link(shell.site().as_ref(), code, None);
            shell.copy(
                &format!("your result, with its {},", shell.link_or_code()),
                &format!("{result}\n{link}"),
            );
        });
    }

    /// Saves a page that plays a recording with no network. Only a page can.
    pub(crate) fn save_page(&mut self, replay: Replay) {
        let name = names::of_export(replay.header(), "", "html");
        self.start("Packing", move |_| {
            // Beside the page itself a full code is small, and it needs no rebuilding.
            let code = Code::Replay(replay.into()).to_string();
            Ok(quietly(move |shell| {
                if let Some(page) = &mut shell.page {
                    page.save_copy(&name, &code);
                    shell.announce_saved(name.as_ref());
                }
            }))
        });
    }

    /// Saves a copy of a recording's file, to send.
    pub(crate) fn save_file(&mut self, replay: Replay) {
        self.start("Saving", move |environment| {
            let path = (environment.services.storage).add_replay(Folder::Exports, &replay)?;
            Ok(quietly(move |shell| shell.announce_saved(&path)))
        });
    }

    fn pack(&mut self, replay: Replay, then: impl FnOnce(&mut Self, String) + Send + 'static) {
        match self.environment.games.of(replay.header()) {
            Ok(game) => self.wait_for(|environment| {
                Task::errand(environment, "Packing", Packing { game, replay }, then)
            }),
            Err(error) => self.refuse(error),
        }
    }
}
