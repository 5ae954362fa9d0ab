//! The actions of the screens outside any game. Their names are in players' files, so they are kept for good.

/// The actions of the title screen.
pub mod title {
    crate::actions! { title:
        TITLE => {
            SWITCH = "switch", Tab, "Today's games, or any seed";
            SHARE_DAY = "share_day", D, "Share the day";
            SEED = "seed", S, "Type a seed";
            RANDOM = "random", R, "A random seed";
            TODAYS_SEED = "todays_seed", T, "Today's seed";
            PASTE = "paste", V, "Paste";
            OPTIONS = "options", L, "Options";
            TUTORIAL = "tutorial", G, "The tutorial";
            NAME = "name", N, "Name the world";
            RESUME = "resume", C, "Continue a saved game";
            WATCH = "watch", W, "Watch a saved game";
            LIBRARY = "library", B, "The library";
            FIND = "find", F, "Find a seed";
            NETWORK = "network", O, "Play a friend";
            QUIT = "quit", Q, "Quit";
        }
    }
}

/// The actions of the seed browser.
pub mod seeds {
    crate::actions! { seeds:
        SEEDS => {
            SEARCH = "search", S, "Seeds: search";
            PLAY = "play", P, "Seeds: play";
            COPY = "copy", C, "Seeds: copy";
            EARLIER = "earlier", Comma, "Seeds: the page before";
            LATER = "later", Period, "Seeds: the next page";
        }
    }
}

/// The actions of the forms for a match over a network.
pub mod network {
    crate::actions! { network:
        LOBBY => {
            GAME = "game", G, "Network: the next game";
            SEED = "seed", S, "Network: type a seed";
            BY_LINK = "by_link", L, "Network: play by link";
            HOST = "host", H, "Network: host";
            CODE = "code", C, "Network: type the join code";
            PASTE = "paste", V, "Network: paste an invitation";
            JOIN = "join", J, "Network: join";
        }
        LOBBY | RECONNECTING => {
            ADDRESS = "address", A, "Network: type the address";
        }
        RECONNECTING => {
            HOST_LOCALLY = "host_locally", L, "Network: host locally again";
        }
    }
}

/// The actions of the library.
pub mod library {
    crate::actions! { library:
        LIBRARY => {
            WATCH = "watch", W, "Library: watch";
            RESUME = "resume", C, "Library: continue";
            RACE = "race", P, "Library: race it";
            REVIEW = "review", U, "Library: review";
            COMPARE = "compare", M, "Library: compare";
            COPY_SEED = "copy_seed", S, "Library: copy the seed";
            COPY_GAME = "copy_game", K, "Library: copy the game";
            COPY_CHALLENGE = "copy_challenge", H, "Library: copy the challenge";
            RENAME = "rename", R, "Library: rename";
            DELETE = "delete", D, "Library: delete";
            PASTE = "paste", V, "Library: paste";
            OPEN = "open", F, "Library: open a file";
            EXPORT = "export", E, "Library: export all";
            SEARCH = "search", Slash, "Library: search";
            SORT = "sort", O, "Library: the order";
            GAME = "game", G, "Library: which game";
            SHOW = "show", T, "Library: which kind";
        }
    }
}

/// The actions of the theatre's dialog of ways to send a recording.
pub mod sending {
    crate::actions! { sending:
        SENDING => {
            LINK = "link", K, "Share: copy the link";
            MOMENT = "moment", M, "Share: copy this moment";
            CHALLENGE = "challenge", C, "Share: copy the challenge";
            FILE = "file", F, "Share: save the file";
            PAGE = "page", W, "Share: save as a page";
            PICTURE = "picture", P, "Share: save a picture";
        }
    }
}

/// The actions of the settings.
pub mod settings {
    crate::actions! { settings:
        SETTING_UP => {
            PLAYER = "player", N, "Settings: your name";
            SITE = "site", S, "Settings: the site";
            KEYS = "keys", K, "Settings: the keys";
            NEXT_PAGE = "next_page", Tab, "Keys: the next page";
            RESET = "reset", Delete, "Keys: reset one";
            RESET_ALL = "reset_all", R, "Keys: reset all";
        }
    }
}

/// The actions of questions and notices.
pub mod dialog {
    crate::actions! { dialog:
        DIALOG => {
            COPY = "copy", C, "Dialog: copy";
            PASTE = "paste", V, "Dialog: paste";
            OPEN = "open", O, "Dialog: open or watch";
            RETRY = "retry", T, "Dialog: retry the turn";
            LEAVE = "leave", X, "Dialog: leave";
            AGREE = "agree", Y, "Dialog: delete or concede";
        }
    }
}
