//! Gives your own game all of Sameseed: recording, every command, the library, the theatre and a window.
//! It compiles none of Sameseed's five games.
//!
//! A game implements [`Game`](kernel::Game), [`Described`](kernel::Described), [`Generate`] and [`Bots`]. That is enough for
//! `Program::new().game::<Plain<Mine>>().run()`. With [`Analysis`], [`GameUi`] and a [`Scene`] of its own,
//! it is `game::<Mine>()`. `docs/adding-a-game.md` goes through it, and `tests/example` is a whole game.
//!
//! What is documented here keeps working in later releases.

mod program;

#[doc(inline)]
pub use sameseed_ai::{Bot, BotKind, Bots};
#[doc(inline)]
pub use sameseed_gen::{AuditError, Generate, GenerateError};
pub use sameseed_kernel as kernel;
#[doc(inline)]
pub use sameseed_screens::game_ui::GameUi;
#[doc(inline)]
pub use sameseed_screens::info::{Choice, GameInfo, Guide, Mode, SideInfo, Versus};
#[doc(inline)]
pub use sameseed_screens::registry::GameEntry;
#[doc(inline)]
pub use sameseed_screens::scene::{Epilogue, STEP_SECONDS, Scene, SceneRequest, Table};
#[doc(inline)]
pub use sameseed_screens::text_scene::{Plain, TextScene};
#[doc(inline)]
pub use sameseed_session::driver::{DriveError, Driven, audit, bot_replay};
#[doc(inline)]
pub use sameseed_tools::analysis::Analysis;

pub use self::program::Program;

/// What an [`Analysis`] is made of: scores, stages, ghosts, a coach, landmarks, previews, features to search by, and tables to count in.
pub mod analysis {
    #[doc(inline)]
    pub use sameseed_tools::analysis::{Landmark, Mark, SetupOf};
    #[doc(inline)]
    pub use sameseed_tools::attempt::{Ghost, Stage};
    #[doc(inline)]
    pub use sameseed_tools::ledger::{Ledger, Table};
    #[doc(inline)]
    pub use sameseed_tools::preview::{Piece, Preview, PreviewError};
    #[doc(inline)]
    pub use sameseed_tools::review::Coach;
    #[doc(inline)]
    pub use sameseed_tools::score::{Score, Term};
    #[doc(inline)]
    pub use sameseed_tools::search::{Feature, Measure};
}

/// What a [`Scene`] is drawn with: egui, and the theme, the widgets and the keys that every game shares.
pub mod ui {
    pub use sameseed_ui::egui;
    #[doc(inline)]
    pub use sameseed_ui::keymap::{Action, Shortcut, heard};
    #[doc(inline)]
    pub use sameseed_ui::sound::Effect;
    #[doc(inline)]
    pub use sameseed_ui::{actions, button, ghosts, keys, music, panels, theme};
}
