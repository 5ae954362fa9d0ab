//! Every action whose key can be changed. Its name is in players' files, so it is kept for good.

use egui::Key;

use super::{Action, Page, Shortcut};

const CAVERNS: u8 = 1 << 0;
const DEFENSE: u8 = 1 << 1;
const EVOLUTION: u8 = 1 << 2;
const TACTICS: u8 = 1 << 3;
const BREACH: u8 = 1 << 4;
const ANY_GAME: u8 = u8::MAX;

const PLAYING: u8 = 1 << 0;
const WATCHING: u8 = 1 << 1;
const PAUSED: u8 = 1 << 2;
const ENDED: u8 = 1 << 3;
/// In Evolution's laboratory, which opens in play and in the theatre.
const IN_LAB: u8 = 1 << 4;
const IN_GAME: u8 = PLAYING | WATCHING | PAUSED | ENDED | IN_LAB;
/// On every screen, even while text is typed.
pub(super) const ALWAYS: u8 = u8::MAX;

/// Declares a module with a [`Shortcut`] for each action, and `ALL` of them in a list.
macro_rules! table {
    ($table:ident in $games:expr, $($times:expr => {
        $($constant:ident = $name:literal, $key:ident, $meaning:literal;)+
    })+) => {
        pub mod $table {
            use super::*;

            $($(pub const $constant: Shortcut = Shortcut::Bound(
                &table!(@action $table, $name, $key, $meaning, $games, $times)
            );)+)+

            pub(super) const ALL: &[Action] = &[
                $($(table!(@action $table, $name, $key, $meaning, $games, $times),)+)+
            ];
        }
    };
    (@action $table:ident, $name:literal, $key:ident, $meaning:literal, $games:expr, $times:expr) => {
        Action {
            name: concat!(stringify!($table), ".", $name),
            meaning: $meaning,
            usual_key: Key::$key,
            games: $games,
            times: $times,
        }
    };
}

table! { general in ANY_GAME,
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
    ENDED | WATCHING | IN_LAB => {
        COPY_CODE = "copy_code", K, "Copy the recording's code";
    }
}

table! { theatre in ANY_GAME,
    WATCHING | IN_LAB => {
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
        TAKE_OVER = "take_over", O, "Take over";
        SHARE = "share", P, "Share; again, save a picture";
        GIF_START = "gif_start", OpenBracket, "Start the GIF here";
        GIF_END = "gif_end", CloseBracket, "End the GIF here";
    }
}

table! { caverns in CAVERNS,
    PLAYING => {
        NORTH = "north", W, "Walk north";
        WEST = "west", A, "Walk west";
        SOUTH = "south", S, "Walk south";
        EAST = "east", D, "Walk east";
        WAIT = "wait", Space, "Wait, or skip a fight";
        REST = "rest", R, "Rest";
        EXPLORE = "explore", E, "Explore";
        POTION = "potion", P, "Drink a potion";
        EQUIP = "equip", T, "Take up the better gear";
        PACK = "pack", I, "The pack";
        MAP = "map", M, "The map";
        CAMP = "camp", C, "Walk to a camp, from the map";
        BUNDLE = "bundle", B, "Go back for your bundle";
    }
    PLAYING | WATCHING => {
        LOOK = "look", Tab, "Look at each monster";
        ZOOM = "zoom", Z, "Zoom";
    }
}

table! { towers in DEFENSE | EVOLUTION,
    PLAYING => {
        WAVE = "wave", Space, "Start or pause a wave";
        PREVIOUS_TARGETS = "previous_targets", T, "A tower's targets: previous";
        NEXT_TARGETS = "next_targets", Y, "A tower's targets: next";
        REMOVE = "remove", Delete, "Remove, sell or discard";
    }
    PLAYING | IN_LAB => {
        SPEED = "speed", F, "Change the speed";
    }
    PLAYING | WATCHING | ENDED => {
        LOOK = "look", Tab, "Look at each figure or card";
    }
    PLAYING | WATCHING => {
        PAN_UP = "pan_up", W, "Move the view up";
        PAN_LEFT = "pan_left", A, "Move the view left";
        PAN_DOWN = "pan_down", S, "Move the view down";
        PAN_RIGHT = "pan_right", D, "Move the view right";
        TURN_LEFT = "turn_left", Q, "Turn the view left";
        TURN_RIGHT = "turn_right", E, "Turn the view right";
        ZOOM_OUT = "zoom_out", Z, "Zoom out";
        ZOOM_IN = "zoom_in", X, "Zoom in";
        OVERVIEW = "overview", C, "See the whole world";
    }
}

table! { defense in DEFENSE,
    PLAYING => {
        TURN_TOWER = "turn_tower", R, "Turn the tower being placed";
        PASS = "pass", P, "Pass an offer by";
    }
    PLAYING | WATCHING => {
        WAVES = "waves", V, "Look at the coming waves";
    }
    PLAYING | WATCHING | ENDED => {
        MAP = "map", M, "The map";
        ALMANAC = "almanac", H, "The almanac";
    }
}

table! { evolution in EVOLUTION,
    PLAYING | WATCHING | ENDED => {
        LABORATORY = "laboratory", L, "The laboratory";
    }
    IN_LAB => {
        EARLIER_WAVE = "earlier_wave", Q, "Laboratory: the wave before";
        LATER_WAVE = "later_wave", E, "Laboratory: the next wave";
        TOUR = "tour", T, "Laboratory: tour";
        EXPORT = "export", X, "Laboratory: export";
    }
}

table! { tactics in TACTICS,
    PLAYING => {
        SELECT = "select", Z, "Select";
        BACK = "back", X, "Go back";
        EXAMINE = "examine", A, "Examine";
        NEXT_UNIT = "next_unit", Tab, "Next unit that can act";
        END_TURN = "end_turn", S, "End the turn, or leave camp";
        DANGER = "danger", D, "Show the danger zone";
        REWIND = "rewind", R, "Rewind";
        CONCEDE = "concede", K, "Concede, after a fall";
        HISTORY_BACK = "history_back", C, "Scroll the history back";
        HISTORY_ON = "history_on", V, "Scroll the history on";
        ZOOM = "zoom", Q, "Zoom";
        SKIP = "skip", Space, "Skip the enemy's phase";
    }
}

table! { breach in BREACH,
    PLAYING => {
        SELECT = "select", Z, "Choose or place";
        NEXT_ENEMY = "next_enemy", G, "Next enemy";
        EARLIER_WAYPOINT = "earlier_waypoint", J, "Earlier waypoint";
        LATER_WAYPOINT = "later_waypoint", L, "Later waypoint";
        MOVE = "move", M, "Move the waypoint";
        REMOVE = "remove", Delete, "Remove an order or a waypoint";
        AIM = "aim", A, "Aim";
        STOP_AIMING = "stop_aiming", X, "Stop aiming";
        DUCK = "duck", D, "Duck";
        STAND = "stand", S, "Stand";
        KEEP_GOING = "keep_going", C, "Keep going";
        ENGAGE = "engage", E, "Engage";
        FIRE = "fire", F, "Fire";
        WAIT = "wait", W, "Wait";
        SHORTER_WAIT = "shorter_wait", Minus, "Shorten the wait";
        LONGER_WAIT = "longer_wait", Plus, "Lengthen the wait";
        UNDO = "undo", U, "Undo";
        REDO = "redo", Y, "Redo";
        CLEAR = "clear", K, "Clear the unit's orders";
        PREVIEW = "preview", Space, "Play or pause the five seconds";
        START = "start", Home, "Go to their start";
        STEP_BACK = "step_back", Comma, "Step back through them";
        STEP_ON = "step_on", Period, "Step on through them";
        CONCEDE = "concede", Q, "Concede";
        HIDE_TUTORIAL = "hide_tutorial", H, "Hide the tutorial";
    }
    PLAYING | ENDED => {
        LAST_TURN = "last_turn", R, "Watch the last turn";
    }
    PLAYING | WATCHING => {
        NEXT_UNIT = "next_unit", Tab, "Next unit, or the AI's next plan";
        VIEWS = "views", V, "Show every field of view";
        ZOOM_IN = "zoom_in", PageUp, "Zoom in";
        ZOOM_OUT = "zoom_out", PageDown, "Zoom out";
    }
    WATCHING => {
        PLANS = "plans", C, "Theatre: show the plans";
        THOUGHTS = "thoughts", A, "Theatre: show the AI's thoughts";
    }
}

pub(super) const TABLES: [&[Action]; 8] = [
    general::ALL,
    theatre::ALL,
    caverns::ALL,
    towers::ALL,
    defense::ALL,
    evolution::ALL,
    tactics::ALL,
    breach::ALL,
];

const SHARED: &str = "Defense and Evolution share the keys of the battle and of the view.";

/// The actions as the player is shown them.
pub const PAGES: [Page; 7] = [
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
    Page {
        title: "Caverns",
        note: "The arrows always walk too.",
        tables: &[caverns::ALL],
    },
    Page {
        title: "Defense",
        note: SHARED,
        tables: &[defense::ALL, towers::ALL],
    },
    Page {
        title: "Evolution",
        note: SHARED,
        tables: &[evolution::ALL, towers::ALL],
    },
    Page {
        title: "Tactics",
        note: "Enter always selects too.",
        tables: &[tactics::ALL],
    },
    Page {
        title: "Breach",
        note: "Enter always commits a plan.",
        tables: &[breach::ALL],
    },
];
