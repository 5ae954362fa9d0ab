//! What every command is given: the games, this machine, and the way to open a window.

use std::sync::Arc;

use sameseed_native::files::Disk;
use sameseed_native::net::Tcp;
use sameseed_screens::host::{Environment, Window, WindowError};
use sameseed_screens::registry::{GameEntry, Registry};
use sameseed_screens::settings::Settings;
use sameseed_session::site::Site;
use sameseed_session::storage::{Storage, UnknownGame};

use crate::console::Console;

/// Opens a window, or says why there is none.
pub type OpenWindow = fn() -> Result<Box<dyn Window>, WindowError>;

pub struct Program {
    pub environment: Environment,
    pub tcp: Tcp,
    pub open_window: OpenWindow,
}

impl Program {
    pub fn new(games: Registry, open_window: OpenWindow) -> Self {
        let tcp = Tcp {
            games: games.lockstep_games(),
            disk: Disk::find(),
        };
        let environment = Environment {
            games,
            services: sameseed_native::services(tcp.disk.clone()),
            network: Arc::new(tcp.clone()),
        };
        Self {
            environment,
            tcp,
            open_window,
        }
    }

    pub fn games(&self) -> &Registry {
        &self.environment.games
    }

    /// The game of a name, in any letter case.
    pub fn game(&self, name: &str) -> Result<&'static GameEntry, UnknownGame> {
        self.games().named(&name.to_lowercase())
    }

    pub fn storage(&self) -> &dyn Storage {
        &*self.environment.services.storage
    }

    /// The site that links lead to: one that is `given`, or else the settings', or else the built-in one.
    pub fn site(&self, given: Option<&Site>, console: &Console) -> Option<Site> {
        let from_settings = || {
            self.tcp.disk.home().ok()?;
            let settings = Settings::load(self.storage());
            let text = settings.map_err(|notice| console.warn(notice)).ok()?.site;
            let parsed = (!text.is_empty()).then(|| text.parse())?;
            let warn = |error| {
                console.warn(format_args!(
                    "the `site` in the settings is not used: {error}"
                ))
            };
            parsed.map_err(warn).ok()
        };
        given
            .cloned()
            .or_else(from_settings)
            .or_else(Site::built_in)
    }
}
