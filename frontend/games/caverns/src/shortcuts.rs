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

        CAMP = "camp", C, "Walk to a camp, from the map";
        BUNDLE = "bundle", B, "Go back for your bundle";
        FIGHT = "fight", F, "Finish a safe fight", is_newcomer: true;
        PERK = "perk", K, "Choose a perk", is_newcomer: true;
        ALMANAC = "almanac", L, "The almanac", is_newcomer: true;
        FRIEND = "friend", O, "Walk to your friend; at one screen, play them", is_newcomer: true;
        GIVE = "give", G, "Give your friend the supply in hand", is_newcomer: true;
        HIDE = "hide", H, "Hide the tutorial", is_newcomer: true;
    }
    PLAYING | ENDED => {
        MAP = "map", M, "The map";
    }
    WATCHING => {
        ROUTE = "route", M, "The map, with the route taken", is_newcomer: true;
    }
    PLAYING | WATCHING => {
        LOOK = "look", Tab, "Look at each monster";
        ZOOM = "zoom", Z, "Zoom";
    }
}
