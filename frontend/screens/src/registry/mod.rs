//! The games that a program has. It is the only list of them, and is filled at run time.

mod opening;

use std::sync::{Arc, OnceLock};

use sameseed_kernel::replay::{Header, Replay};
use sameseed_kernel::{Game, SetupError, Side, Tick};
use sameseed_session::driver::{OpenError, Opening, Retry, Session};
use sameseed_session::net::protocol::{Lockstep, LockstepGames, LockstepOf};
use sameseed_session::net::{MatchLink, RemoteSession, Role};
use sameseed_session::storage::UnknownGame;
use sameseed_session::{Services, calendar, printable};
use sameseed_tools::{GameTools, ToolsOf};
use sameseed_ui::keymap::Catalogue;
use sameseed_ui::keys;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::game_ui::GameUi;
use crate::info::{GameInfo, Versus};
use crate::play::{SceneStage, Stage};
use crate::profile::Progression;
use crate::theatre::{self, Clip};

pub use self::opening::{Input, Recording};

type Staging = Result<Box<dyn Stage>, OpenError>;

/// One game, with its type hidden. All the code that is generic over a game is compiled where its
/// entry is made, and everything else only once.
pub struct GameEntry {
    /// How it is presented.
    #[doc(hidden)]
    pub info: &'static GameInfo,
    /// Its headless tools.
    #[doc(hidden)]
    pub tools: &'static dyn GameTools,
    /// Whether `play --terminal` can show it.
    #[doc(hidden)]
    pub has_terminal_view: bool,
    pub(crate) stage: fn(Opening, &Services) -> Staging,
    /// Readies a recording of it to be watched or filmed.
    #[doc(hidden)]
    pub clip: fn(Replay) -> Result<Box<dyn Clip>, SetupError>,
    pub(crate) progression: Option<Progression>,
    pub(crate) networked: Option<Networked>,
}

/// What a game for two machines has.
pub(crate) struct Networked {
    pub versus: &'static Versus,
    pub(crate) lockstep: &'static dyn Lockstep,
    /// Follows a match from the end of its recording so far.
    pub follow: fn(Arc<dyn MatchLink>, Role, Arc<Replay>) -> Staging,
    pub retry: fn(Replay, Tick, Side) -> Result<Option<Retry>, OpenError>,
}

impl GameEntry {
    /// Whether two machines can play it only while they are connected.
    pub fn is_only_live(&self) -> bool {
        (self.networked.as_ref()).is_some_and(|networked| networked.lockstep.has_idle())
    }

    /// The entry of a game.
    ///
    /// # Panics
    /// If it has a [`Versus`] and not two sides. In a constant, that is an error at compile time.
    pub const fn of<U: GameUi>() -> Self {
        assert!(
            U::INFO.versus.is_none() || U::Game::SIDES == 2,
            "only a game of two sides can be played over a network"
        );
        Self {
            info: U::INFO,
            tools: ToolsOf::<U>::TOOLS,
            has_terminal_view: U::TERMINAL.is_some(),
            stage: |opening, services| {
                Ok(SceneStage::<U>::boxed(Session::open(opening, services)?))
            },
            clip: theatre::clip::<U>,
            progression: match U::CAREER {
                Some(career) => Some(career.progression),
                None => None,
            },
            networked: match &U::INFO.versus {
                Some(versus) => Some(Networked {
                    versus,
                    lockstep: LockstepOf::<U::Game>::GAME,
                    follow: follow::<U>,
                    retry: Retry::of::<U::Game>,
                }),
                None => None,
            },
        }
    }

    /// Its name in headers and on the command line.
    pub fn name(&self) -> &'static str {
        self.tools.name()
    }

    /// What a recording is of, as `Daily of 14 Mar 2027` or `Seed 7, 500 turns`.
    #[doc(hidden)]
    pub fn describe(&self, header: &Header) -> String {
        let words = match self.tools.day_of(header) {
            Some(day) => vec![format!("Daily of {}", calendar::in_words(day))],
            None => [
                vec![format!("Seed {:.40}", header.seed.as_str())],
                self.tools.options_in_words(header),
            ]
            .concat(),
        };
        printable::text(words.join(", "))
    }

    /// Sets some options in a header.
    #[doc(hidden)]
    pub fn choose(&self, header: &mut Header, options: &[(&str, &str)]) {
        for (name, value) in options {
            self.tools.choose(header, name, value);
        }
    }
}

/// The games that an errand may name, in a worker.
static SERVED: OnceLock<Registry> = OnceLock::new();

/// An errand names its game.
#[doc(hidden)]
impl Serialize for GameEntry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

#[doc(hidden)]
impl<'de> Deserialize<'de> for &'static GameEntry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let games = SERVED
            .get()
            .ok_or(D::Error::custom("no games are served"))?;
        (games.named(&String::deserialize(deserializer)?)).map_err(D::Error::custom)
    }
}

fn follow<U: GameUi>(link: Arc<dyn MatchLink>, role: Role, so_far: Arc<Replay>) -> Staging {
    Ok(SceneStage::<U>::boxed(RemoteSession::new(
        link,
        role,
        so_far,
        U::stand_in,
    )?))
}

/// Why some games do not make a program.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum RegistryError {
    /// There are none.
    #[error("no game is registered")]
    Empty,
    /// Each needs a digit on the title screen.
    #[error("more than {} games are registered", keys::DIGITS.len())]
    TooMany,
    /// A header could not tell them apart.
    #[error("two games are named {0:?}")]
    SameName(&'static str),
}

/// The games, in the order of menus. There is at least one.
#[derive(Clone)]
pub struct Registry(Arc<[&'static GameEntry]>);

impl Registry {
    /// Lists some games.
    pub fn new(games: &[&'static GameEntry]) -> Result<Self, RegistryError> {
        let is_repeated =
            |name: &&str| games.iter().filter(|game| game.name() == *name).count() > 1;
        match games.iter().map(|game| game.name()).find(is_repeated) {
            _ if games.is_empty() => Err(RegistryError::Empty),
            _ if games.len() > keys::DIGITS.len() => Err(RegistryError::TooMany),
            Some(name) => Err(RegistryError::SameName(name)),
            None => Ok(Self(games.into())),
        }
    }

    /// Readies a worker for errands about these games. Only the first call counts.
    pub fn serve(self) {
        SERVED.get_or_init(|| self);
    }

    /// Every game.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &'static GameEntry> + ExactSizeIterator {
        self.0.iter().copied()
    }

    /// The game that menus start on.
    pub fn first(&self) -> &'static GameEntry {
        self.0[0]
    }

    /// The game with a name.
    pub fn named(&self, name: &str) -> Result<&'static GameEntry, UnknownGame> {
        let game = self.iter().find(|game| game.name() == name);
        game.ok_or_else(|| UnknownGame {
            name: name.into(),
            known: self.iter().map(GameEntry::name).collect(),
        })
    }

    /// The game that a recording is of.
    pub fn of(&self, header: &Header) -> Result<&'static GameEntry, UnknownGame> {
        self.named(&header.game)
    }

    /// The games that two machines can play. Those that can be played by link come first.
    pub fn hostable(&self) -> impl Iterator<Item = (&'static GameEntry, &'static Versus)> {
        let those = |is_live| {
            self.iter()
                .filter(move |game| game.is_only_live() == is_live)
        };
        (those(false).chain(those(true)))
            .filter_map(|game| Some((game, game.networked.as_ref()?.versus)))
    }

    /// The same, as the protocol needs them.
    pub fn lockstep_games(&self) -> LockstepGames {
        let networked = self.iter().filter_map(|game| game.networked.as_ref());
        LockstepGames(networked.map(|networked| networked.lockstep).collect())
    }

    /// Every action whose key can be changed.
    pub fn catalogue(&self) -> Catalogue {
        Catalogue::new(self.iter().filter_map(|game| game.info.keys_page()))
    }
}
