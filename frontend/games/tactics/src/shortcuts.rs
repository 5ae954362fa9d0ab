//! The actions of Tactics whose keys can be changed. Their names are in players' files, so they are kept
//! for good.

sameseed_ui::actions! { tactics:
    PLAYING => {
        SELECT = "select", Z, "Select";
        BACK = "back", X, "Go back";
        EXAMINE = "examine", A, "Examine";
        NEXT_UNIT = "next_unit", Tab, "Next unit, or the camp's other page";
        END_TURN = "end_turn", S, "End the turn, or leave camp";
        DANGER = "danger", D, "Show the danger zone";
        REWIND = "rewind", R, "Rewind";
        CONCEDE = "concede", K, "Concede after a fall, or retire";
        HISTORY_BACK = "history_back", C, "Scroll the history back";
        HISTORY_ON = "history_on", V, "Scroll the history on";
        ZOOM = "zoom", Q, "Zoom";
        SKIP = "skip", Space, "Skip the enemy's phase";
        HIDE_TUTORIAL = "hide_tutorial", H, "Hide the tutorial", is_newcomer: true;
    }
}
