//! The actions of every game. Their names are in players' files, so they are kept for good.

use super::Page;
use super::menus::{dialog, library, network, seeds, sending, settings, title};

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
            LAST_LINK = "last_link", T, "Your last link, when paused", is_newcomer: true;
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

/// The actions that mean the same on every screen. Code names each by its usual key.
pub mod basic {
    crate::actions! { basic:
        EVERYWHERE => {
            CONFIRM = "confirm", Enter, "Confirm";
            BACK = "back", Escape, "Go back, or open the menu";
            UP = "up", ArrowUp, "Up";
            DOWN = "down", ArrowDown, "Down";
            LEFT = "left", ArrowLeft, "Left";
            RIGHT = "right", ArrowRight, "Right";
            CHOICE_1 = "choice_1", Num1, "Choice 1";
            CHOICE_2 = "choice_2", Num2, "Choice 2";
            CHOICE_3 = "choice_3", Num3, "Choice 3";
            CHOICE_4 = "choice_4", Num4, "Choice 4";
            CHOICE_5 = "choice_5", Num5, "Choice 5";
            CHOICE_6 = "choice_6", Num6, "Choice 6";
            CHOICE_7 = "choice_7", Num7, "Choice 7";
            CHOICE_8 = "choice_8", Num8, "Choice 8";
            CHOICE_9 = "choice_9", Num9, "Choice 9";
        }
    }
}

/// The actions of a game's ending.
pub mod ending {
    crate::actions! { ending:
        ENDED => {
            SHARE = "share", P, "Ending: share the result", is_newcomer: true;
            RETRY = "retry", T, "Ending: retry", is_newcomer: true;
            NEW_SEED = "new_seed", G, "Ending: a new seed", is_newcomer: true;
            WATCH = "watch", W, "Ending: watch", is_newcomer: true;
            REVIEW = "review", U, "Ending: review", is_newcomer: true;
            PAR = "par", B, "Ending: watch par", is_newcomer: true;
            COMPARE = "compare", V, "Ending: compare with the rival", is_newcomer: true;
        }
    }
}

/// The theatre's actions for racing and reviewing.
pub mod race {
    crate::actions! { race:
        WATCHING | ASIDE => {
            RACE = "race", Num0, "Race it; side by side, go to the lead", is_newcomer: true;
            REVIEW = "review", U, "Review", is_newcomer: true;
            BETTER_LINE = "better_line", R, "Review: show the better line", is_newcomer: true;
        }
    }
}

/// The actions that look for moments in a recording.
pub mod finding {
    crate::actions! { finding:
        WATCHING | ASIDE => {
            FIND = "find", Slash, "Events: type a condition", is_newcomer: true;
            RUN_UNTIL = "run_until", Semicolon, "Events: run until it is true", is_newcomer: true;
        }
    }
}

pub(super) const PAGES: [Page; 4] = [
    Page {
        title: "General",
        note: "While you type, Enter and Esc still accept and cancel.",
        tables: &[general::ALL, ending::ALL, basic::ALL],
    },
    Page {
        title: "Theatre",
        note: "A game's keys for looking around work in the theatre too, so they differ from these.",
        tables: &[theatre::ALL, race::ALL, finding::ALL],
    },
    Page {
        title: "Title",
        note: "The title screen, the seed browser and the forms for playing a friend.",
        tables: &[title::ALL, seeds::ALL, network::ALL],
    },
    Page {
        title: "Menus",
        note: "The library, the settings and the dialogs.",
        tables: &[library::ALL, sending::ALL, settings::ALL, dialog::ALL],
    },
];
