//! Which key does what.
//!
//! An [`Action`] is something whose key the player can change. Each game declares its own with
//! [`actions!`](crate::actions), and the [`Catalogue`] lists those of the games that are registered.
//! [`Bindings`] holds the player's changes and keeps them from clashing.

pub mod heard;
pub mod labels;

mod bindings;
mod catalogue;
mod common;
mod menus;

use egui::Key;

pub use self::bindings::{Bindings, Refusal};
pub use self::catalogue::{Catalogue, Page};
pub use self::common::{basic, ending, finding, general, race, theatre};
pub use self::labels::{is_function_key, label, twin};
pub use self::menus::{dialog, library, network, seeds, sending, settings, title};

/// What a button or a screen listens for.
#[derive(Clone, Copy)]
pub enum Shortcut {
    /// Whichever key the player has given to the [`basic`] action that usually has this one, such as
    /// Enter. Any other key stands for itself.
    Usual(Key),
    /// Whichever key the player has given to an action.
    Bound(&'static Action),
}

impl From<Key> for Shortcut {
    fn from(key: Key) -> Self {
        Self::Usual(key)
    }
}

/// Something that a key does.
#[derive(Debug, PartialEq, Eq)]
pub struct Action {
    /// Its table and its name in the settings file, with a dot between. It must never change.
    pub name: &'static str,
    /// What it does, for the list of keys.
    pub meaning: &'static str,
    /// Its key until the player changes that.
    pub usual_key: Key,
    /// When it is [`heard`], as bits.
    pub times: u16,
    /// Whether it came in a later release than its neighbours. A player may have given its usual key to one
    /// of those, and it then takes another.
    pub is_newcomer: bool,
}

/// Declares a constant [`Shortcut`] for each action of a table, and `ALL` of the actions in a list.
///
/// Each group starts with when its actions are [`heard`]. Each action has its name in the settings
/// file, its default key, and its meaning, which `, is_newcomer: true` may follow.
///
/// ```
/// sameseed_ui::actions! { mine:
///     PLAYING => {
///         DIG = "dig", D, "Dig the vein";
///     }
/// }
/// assert_eq!(ALL[0].name, "mine.dig");
/// ```
#[macro_export]
macro_rules! actions {
    ($table:ident: $($times:expr => {
        $($constant:ident = $name:literal, $key:ident, $meaning:literal $(, is_newcomer: $is_newcomer:literal)?;)+
    })+) => {
        $($(#[doc = $meaning]
        pub const $constant: $crate::keymap::Shortcut = $crate::keymap::Shortcut::Bound(
            &$crate::actions!(@action $table, $name, $key, $meaning, $times $(, $is_newcomer)?)
        );)+)+
        /// Every action of this table.
        pub const ALL: &[$crate::keymap::Action] = &[
            $($($crate::actions!(@action $table, $name, $key, $meaning, $times $(, $is_newcomer)?),)+)+
        ];
    };
    (@action $table:ident, $name:literal, $key:ident, $meaning:literal, $times:expr $(, $is_newcomer:literal)?) => {
        $crate::keymap::Action {
            name: concat!(stringify!($table), ".", $name),
            meaning: $meaning,
            usual_key: $crate::egui::Key::$key,
            times: {
                use $crate::keymap::heard::*;
                $times
            },
            is_newcomer: false $(|| $is_newcomer)?,
        }
    };
}
