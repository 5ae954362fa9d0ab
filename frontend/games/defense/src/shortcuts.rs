//! The actions of Defense whose keys can be changed. Their names are in players' files, so they are kept
//! for good.

/// What both games' pages of keys say.
pub const SHARED_NOTE: &str = "Defense and Evolution share the keys of the battle and of the view.";

/// The actions of the battle, which Evolution has too.
pub mod towers {
    sameseed_ui::actions! { towers:
        PLAYING => {
            WAVE = "wave", Space, "Start or pause a wave";
            PREVIOUS_TARGETS = "previous_targets", T, "A tower's targets: previous";
            NEXT_TARGETS = "next_targets", Y, "A tower's targets: next";
            REMOVE = "remove", Delete, "Remove, sell or discard";
        }
        PLAYING | ASIDE => {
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
}

sameseed_ui::actions! { defense:
    PLAYING => {
        TURN_TOWER = "turn_tower", R, "Turn the tower being placed";
        PASS = "pass", P, "Pass an offer by";
        UPGRADE = "upgrade", U, "Upgrade the tower", is_newcomer: true;
        OTHER_UPGRADE = "other_upgrade", I, "Upgrade it the other way", is_newcomer: true;
        REPORT = "report", G, "The report on the last wave", is_newcomer: true;
    }
    PLAYING | WATCHING => {
        WAVES = "waves", V, "Look at the coming waves";
    }
    PLAYING | WATCHING | ENDED => {
        MAP = "map", M, "The map";
        ALMANAC = "almanac", H, "The almanac";
    }
}
