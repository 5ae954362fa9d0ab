//! How a game is presented on the title screen, in the help and in the settings.

use egui::{Color32, Painter, Pos2, Rect, vec2};
use sameseed_ui::keymap::{Action, Page};
use sameseed_ui::music::Style;
use sameseed_ui::theme::{self, GAP};

/// How a game is presented outside its scene.
pub struct GameInfo {
    /// Its name, as players see it.
    pub title: &'static str,
    /// What it is, in a sentence.
    pub blurb: &'static str,
    /// What is chosen before it starts: one mode from each.
    pub choices: &'static [Choice],
    /// A way to start it that teaches it, whatever has been chosen.
    pub lesson: Option<Mode>,
    /// Its page of help.
    pub guide: Guide,
    /// The tables of its actions whose keys can be changed, as `actions!` declares them.
    pub actions: &'static [&'static [Action]],
    /// What the list of those keys says about them all.
    pub actions_note: &'static str,
    /// The character of its music, if it has any.
    pub music: Option<&'static Style>,
    /// How two machines play it, if they can.
    pub versus: Option<Versus>,
    /// Draws a small picture around a point.
    pub emblem: fn(&Painter, Pos2),
    /// Fills a frame with a picture that is composed around a point, at a time in seconds.
    pub poster: fn(&Painter, Rect, Pos2, f32),
}

impl GameInfo {
    /// With a title and a plain emblem, and nothing else. A game fills in what it has:
    /// `GameInfo { blurb: "...", ..GameInfo::plain("Mine") }`.
    pub const fn plain(title: &'static str) -> Self {
        Self {
            title,
            blurb: "",
            choices: &[],
            lesson: None,
            guide: Guide {
                topics: &[],
                keys: &[],
            },
            actions: &[],
            actions_note: "",
            music: None,
            versus: None,
            emblem: plain_emblem,
            poster: |painter, frame, _, _| _ = painter.rect_filled(frame, 0.0, theme::NIGHT),
        }
    }

    /// Its page in the list of keys, if it has any actions.
    pub(crate) fn keys_page(&self) -> Option<Page> {
        (!self.actions.is_empty()).then_some(Page {
            title: self.title,
            note: self.actions_note,
            tables: self.actions,
        })
    }
}

/// Three lines of text.
fn plain_emblem(painter: &Painter, middle: Pos2) {
    for (row, width) in [(-1.0, 3.0), (0.0, 2.0), (1.0, 2.5)] {
        let start = middle + vec2(-1.5, row) * GAP;
        painter.line_segment(
            [start, start + vec2(width * GAP, 0.0)],
            (GAP / 2.0, theme::ACCENT),
        );
    }
}

/// What makes a game one for two machines.
///
/// It must have two sides, and take no command while its clock runs. In a simultaneous turn, neither
/// side's command may make the other's illegal.
pub struct Versus {
    /// The options that put a player on each side.
    pub options: &'static [(&'static str, &'static str)],
    /// The host's side, and then the guest's.
    pub sides: [SideInfo; 2],
}

impl Versus {
    /// Whether an option is one of those that put a player on each side.
    pub fn decides(&self, option: &str) -> bool {
        self.options.iter().any(|(name, _)| *name == option)
    }
}

/// How a side is told from the other.
pub struct SideInfo {
    /// What it is called.
    pub name: &'static str,
    /// The colour of its name.
    pub color: Color32,
}

/// A row of modes, of which one is picked.
pub struct Choice {
    /// What is being chosen.
    pub title: &'static str,
    /// The usual one is first.
    pub modes: &'static [Mode],
}

/// A set of options to start a game with.
pub struct Mode {
    /// Its button's label.
    pub label: &'static str,
    /// What it is, in a sentence.
    pub meaning: &'static str,
    /// The name and the value of each option that it sets.
    pub options: &'static [(&'static str, &'static str)],
}

impl Mode {
    /// A mode with these fields.
    pub const fn new(
        label: &'static str,
        meaning: &'static str,
        options: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self {
            label,
            meaning,
            options,
        }
    }
}

/// A page of help.
pub struct Guide {
    /// Headings, each with its paragraph.
    pub topics: &'static [(&'static str, &'static str)],
    /// Key caps, a space apart, and what they do. An action's name in braces stands for its key.
    pub keys: &'static [(&'static str, &'static str)],
}
