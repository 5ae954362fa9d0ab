//! The actions of every game. Their names are in players' files, so they are kept for good.

use super::Page;

/// The actions of menus and endings.
pub mod general {
    crate::actions! { general:
        ALWAYS => {
            HELP = "help", F1, "Help";
            SETTINGS = "settings", F2, "Settings";
            FULL_SCREEN = "full_screen", F11, "Full screen";
        }
        IN_GAME => {
            NOTE = "note", N, "Mark a bug with a note";
        }
        PAUSED => {
            LEAVE = "leave", L, "Leave to the title, when paused";
            QUIT = "quit", Q, "Quit, when paused";
        }
        PAUSED | ENDED => {
            COPY_SEED = "copy_seed", S, "Copy the seed";
        }
        ENDED => {
            COPY_CHALLENGE = "copy_challenge", C, "Copy the challenge";
        }
        ENDED | WATCHING | ASIDE => {
            COPY_CODE = "copy_code", K, "Copy the recording's code";
        }
    }
}

/// The actions of the theatre.
pub mod theatre {
    crate::actions! { theatre:
        WATCHING | ASIDE => {
            PLAY = "play", Space, "Play or pause";
            SLOWER = "slower", Minus, "Slower";
            FASTER = "faster", Plus, "Faster";
            TICK_BACK = "tick_back", Comma, "One tick back";
            TICK_ON = "tick_on", Period, "One tick on";
            START = "start", Home, "Go to the start";
            END = "end", End, "Go to the end";
            ZOOM = "zoom", Y, "Zoom the timeline";
            GRAPHS = "graphs", G, "Graphs";
            EVENTS = "events", J, "The list of events";
            STEP = "step", I, "The last step";
            STATE = "state", B, "The whole state";
            TAKE_OVER = "take_over", O, "Take over; while sharing, more ways";
            SHARE = "share", P, "Share; again, save a picture";
            GIF_START = "gif_start", OpenBracket, "Start the GIF here";
            GIF_END = "gif_end", CloseBracket, "End the GIF here";
        }
    }
}

pub(super) const PAGES: [Page; 2] = [
    Page {
        title: "General",
        note: "Esc, Enter, the arrows and the digits mean the same everywhere, and cannot be changed.",
        tables: &[general::ALL],
    },
    Page {
        title: "Theatre",
        note: "A game's keys for looking around work in the theatre too, so they differ from these.",
        tables: &[theatre::ALL],
    },
];
