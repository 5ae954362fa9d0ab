//! The terminal's colours, out of the 256 that nearly every terminal has.

use crossterm::style::Color;

pub const BACKGROUND: Color = Color::AnsiValue(232);
pub const TEXT: Color = Color::AnsiValue(252);
pub const BRIGHT: Color = Color::AnsiValue(231);
pub const DIM: Color = Color::AnsiValue(245);
pub const FAINT: Color = Color::AnsiValue(239);
pub const ACCENT: Color = Color::AnsiValue(215);
pub const GOOD: Color = Color::AnsiValue(114);
pub const GOLD: Color = Color::AnsiValue(221);
pub const WARNING: Color = Color::AnsiValue(208);
pub const BAD: Color = Color::AnsiValue(203);
