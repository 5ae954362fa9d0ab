//! The words that a tower's story is made of. A name in braces is filled in for each tower.

use sameseed_core::rules::Key;
use sameseed_core::tactics::{Decree, Goal};

pub const TOWERS: &[&str] = &[
    "Highgarner",
    "Skyreach",
    "Long Tally",
    "Crowstair",
    "Evermount",
    "Old Tithe",
    "Lanternhold",
    "Cloudmill",
];
pub const BUILDERS: &[&str] = &[
    "Queen Ysolt",
    "King Oderic",
    "Abbess Merrow",
    "Duke Halloran",
    "Empress Tavane",
    "Archmason Brede",
    "Regent Calder",
    "Mother Ennis",
];
pub const HOMES: &[&str] = &[
    "Applemere",
    "Wether Vale",
    "Saint Anna's Well",
    "Lowbridge",
    "Hartsease",
    "Millbrook",
    "Tarn End",
    "Fallow Green",
];
pub const LORDS: &[&str] = &[
    "Varrow", "Ismene", "Korrag", "Malvey", "Sabeth", "Drevan", "Othile", "Harkon", "Yevane",
    "Thessaly", "Morcant", "Ravenna",
];
pub const WARDS: &[&str] = &[
    "Old Tobit",
    "Sister Ama",
    "Pim",
    "Goodwife Senn",
    "Brother Lute",
    "Marit",
    "Hob",
];
pub const COLOURS: &[&str] = &[
    "Ashen", "Salt", "Pale", "Rust", "Hollow", "Gilded", "Thorn", "Winter", "Candle",
];
pub const PLACES: &[&str] = &[
    "Heron",
    "Widow's",
    "Barley",
    "Cold",
    "Drover's",
    "Raven",
    "Tinker's",
    "Bramble",
    "Gallows",
    "Miller's",
    "Otter",
    "Pilgrim's",
    "Nettle",
    "Shepherd's",
    "Bell",
    "Foxglove",
];

/// Why the tower was built, and what follows when its last lord falls.
pub const HISTORIES: &[(&str, &str)] = &[
    (
        "{builder} raised {tower} to keep the realm above a flood that never came.",
        "With {lord} dead, {hero} opens the last door, and finds {builder} still watching the sea. It is calm. \
         That night the floors begin to settle, and {home} comes down with its lamps lit.",
    ),
    (
        "{builder} raised {tower} to reach a star that had promised something.",
        "With {lord} dead, {hero} climbs to the roof. The star is no nearer, and {builder} has been dust for an \
         age. One by one the floors sink home, and {home} is back by harvest.",
    ),
    (
        "{builder} raised {tower} for a sick child who asked to see the whole world.",
        "With {lord} dead, {hero} finds a small bed by a great window, long empty, and {builder} beside it. \
         Someone had to say so. In the morning {home} is where it always was.",
    ),
    (
        "{builder} raised {tower} to hold the lands of all who could not pay their tax.",
        "With {lord} dead, {hero} finds the ledger of {builder}, still adding interest by itself, and burns it. \
         Every debt falls with the ash, and {home} falls gently after.",
    ),
    (
        "{builder} raised {tower} to stay one floor ahead of death.",
        "With {lord} dead, {hero} finds {builder} laying the next floor with bare hands, and holds the door for \
         the one who has followed all this way. The tower lets {home} go.",
    ),
    (
        "{builder} raised {tower} to win a wager that nobody else remembers.",
        "With {lord} dead, {hero} tells {builder} that the wager is won. It is all that was wanted. The tower \
         bows like a tired horse, and sets {home} down in its own valley.",
    ),
];
pub const PREMISE: &str = "Each floor is a piece of country, cut out and carried up. Last spring it took {home}, \
    and {hero} has come to bring it back.";
pub const LAST_DOOR: &str =
    "Behind that banner is the last door, and the smell of the orchards of {home}.";
pub const DEFEAT: &str = "{Faction} keep their floor, and {home} stays in {tower}.";
pub const BEYOND: &str =
    "{home} was freed long before. {hero} went on to see what else {builder} had taken.";
pub const RESPITE: &str = "The party rests. Somewhere above, {home} is still waiting.";

/// What each lord was to the builder.
pub const TIES: &[&str] = &[
    "{lord} was the heir of {builder}, and has waited a long time to inherit.",
    "{lord} laid the first stone for {builder}, and has never been paid.",
    "{lord} came to pull {tower} down, as {hero} has, and liked the view.",
    "{lord} chose which lands {builder} would take, and chose {home}.",
    "{lord} swore to guard {builder} until relieved. Nobody came.",
    "{lord} was born on this floor, and does not believe in the ground.",
];

/// What the party sees on its way.
pub const SIGHTS: &[&str] = &[
    "The river here runs off the edge of the floor, and rains on the one below.",
    "It has been the same afternoon here since the day the land was taken.",
    "A milestone gives the way to a town that is three floors down.",
    "Someone has scratched a tally on the stair wall. It stops at nine thousand.",
    "The swallows still try to fly south, and come back puzzled.",
    "There are initials on an oak here that {hero} knows from {home}.",
    "The farmers have gone on ploughing. They ask who is king now.",
    "The sky is painted. In one corner the painter has signed for {builder}.",
    "A cart from {home} lies by the road, with its apples not yet brown.",
    "Deserters say that {lord} no longer sleeps, and counts the stairs aloud.",
    "Roots hang from the ceiling: the woods of the floor above.",
    "{Faction} have nailed up a notice. It spells the name of {hero} wrongly.",
];

/// A lord's title, and how it came by its decree.
pub fn lord(decree: Decree) -> (&'static str, &'static str) {
    match decree {
        Decree::Mirror => (
            "the Contrary",
            "In this hall of still water, all that a soldier knows is backward.",
        ),
        Decree::Truce => (
            "the Unanswered",
            "Nobody has talked back here for a hundred years, and now nobody can.",
        ),
        Decree::Storm => (
            "Stormkeeper",
            "The weather of every stolen land is penned on this floor, and it is angry.",
        ),
        Decree::Thirst => (
            "the Thirsting",
            "The wells here ran dry long ago, and the garrison found something else.",
        ),
        Decree::Aegis => (
            "the Beloved",
            "Every soldier here would take a blow for their lord, and does.",
        ),
        Decree::Haste => (
            "the Restless",
            "The clocks here run fast, and the garrison has learned to keep up.",
        ),
    }
}

/// Who a faction is. A rules file may add one.
pub fn faction(key: Key) -> &'static str {
    match key.as_str() {
        "riders" => {
            "{Faction} were out hunting when their plain was taken. They ride for {lord} now."
        }
        "wall" => {
            "{Faction} were masons once. They wear what they know, and stand where {lord} puts them."
        }
        "coven" => "{Faction} keep the floors from falling, and {lord} keeps them in candles.",
        "reavers" => "{Faction} broke in to rob {tower}, and {lord} offered them wages.",
        "blades" => {
            "{Faction} were a school of fencing. {lord} is the only pupil who ever beat them."
        }
        _ => "{Faction} hold these floors for {lord}.",
    }
}

/// Why a floor's goal is what it is.
pub fn errands(goal: Goal) -> &'static [&'static str] {
    match goal {
        Goal::Slay => &["The stair will not open while their captain lives."],
        Goal::Seize => &[
            "The floor obeys whoever sits in its old throne, and {faction} have left it empty.",
            "A reeve's chair stands across the field. If {hero} takes it, the people here will rise.",
            "{Faction} keep coming for as long as the throne is theirs to call from.",
        ],
        Goal::Hold => &[
            "The stair is being lowered, slowly. If {faction} reach the gate, they will cut the ropes.",
            "The villagers need a little time to get below, and there is only one gate.",
            "{lord} has sent everyone. Hold the gate, and they will think better of it.",
        ],
        Goal::Escape => &[
            "It is a trap. {Faction} are coming up the stair behind, and there is no end to them.",
            "The alarm has reached the barracks below. The only way out is up.",
            "{lord} has ordered this floor cleared, whatever it costs. Do not stay to see it.",
        ],
        Goal::Protect => &[
            "{ward} knows the way to the next stair, and {faction} know that too.",
            "{ward} got out of {home} with a message, and can go no further.",
            "{ward} once served {builder}, and is ready to talk. {lord} would rather not.",
        ],
    }
}
