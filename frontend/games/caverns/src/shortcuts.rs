//! The actions of Caverns whose keys can be changed. Their names are in players' files, so they are kept
//! for good.

sameseed_ui::actions! { caverns:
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
