//! The terminal's colours, out of the 256 that nearly every terminal has.

/// One of them, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub u8);

/// Behind everything.
pub const BACKGROUND: Color = Color(232);
/// Most text.
pub const TEXT: Color = Color(252);
/// What is selected or is the player.
pub const BRIGHT: Color = Color(231);
/// Less important text.
pub const DIM: Color = Color(245);
/// Frames and rules.
pub const FAINT: Color = Color(239);
/// Keys and headings.
pub const ACCENT: Color = Color(215);
/// Health and success.
pub const GOOD: Color = Color(114);
/// Money and loot.
pub const GOLD: Color = Color(221);
/// A risk or a refusal.
pub const WARNING: Color = Color(208);
/// Harm and danger.
pub const BAD: Color = Color(203);
