//! The actions of Breach whose keys can be changed. Their names are in players' files, so they are kept
//! for good.

sameseed_ui::actions! { breach:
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
        TEST = "test", T, "Test my plan", is_newcomer: true;
        WORST_REPLY = "worst_reply", O, "Guess the test's worst reply", is_newcomer: true;
        BLASTS = "blasts", B, "Show where explosives can reach", is_newcomer: true;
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
