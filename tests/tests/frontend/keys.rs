//! Changing keys, among all the actions of the five games.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use egui::Key;
use sameseed_tests::games;
use sameseed_ui::keymap::{Action, Bindings, Catalogue, Refusal, labels};
use toml::Table;

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| games().catalogue());

fn action(name: &str) -> &'static Action {
    CATALOGUE.named(name).unwrap()
}

fn read(text: &str) -> Bindings {
    Bindings::new(games().catalogue(), &text.parse::<Table>().unwrap())
}

#[track_caller]
fn assert_stored(bindings: &Bindings, text: &str) {
    assert_eq!(bindings.stored(), text.parse().unwrap());
}

#[track_caller]
fn assert_no_clash(bindings: &Bindings) {
    for one in CATALOGUE.actions() {
        for other in CATALOGUE
            .actions()
            .filter(|other| CATALOGUE.meet(other, one))
        {
            let [key, other_key] = [one, other].map(|action| bindings.key_of(action));
            assert_ne!(key, other_key, "{} and {}", one.name, other.name);
        }
    }
}

#[test]
fn a_key_that_is_taken_is_swapped_but_only_where_both_are_heard() {
    let mut bindings = read("");
    let swapped = bindings.bind(action("caverns.north"), Key::Z);

    assert_eq!(swapped, Ok(vec![action("caverns.zoom")]));
    assert_stored(&bindings, "caverns = { north = 'Z', zoom = 'W' }");

    bindings.bind(action("caverns.north"), Key::W).unwrap();
    assert!(bindings.stored().is_empty());
}

#[test]
fn a_key_that_cannot_be_had_is_refused_and_nothing_changes() {
    let mut bindings = read("");
    let taken = |key, name| Refusal::Taken(key, action(name), "General");

    for (name, key, refusal) in [
        (
            "caverns.rest",
            Key::Enter,
            taken(Key::Enter, "basic.confirm"),
        ),
        ("caverns.rest", Key::CapsLock, Refusal::Unusable),
        ("general.help", Key::U, Refusal::Typed),
        ("caverns.rest", Key::F1, taken(Key::F1, "general.help")),
        // The note would get R, which Defense has a use for.
        ("caverns.rest", Key::N, taken(Key::N, "general.note")),
    ] {
        assert_eq!(bindings.bind(action(name), key), Err(refusal));
    }
    assert!(bindings.stored().is_empty());
}

#[test]
fn no_run_of_changes_makes_a_clash_or_is_lost_in_the_file() {
    let mut bindings = read("");
    assert_no_clash(&bindings);

    let keys = (Key::ALL.iter()).filter(|key| labels::stored_name(**key).is_some());
    let mut swaps = 0;
    for (action, key) in CATALOGUE.actions().zip(keys.cycle().step_by(7)) {
        swaps += bindings.bind(action, *key).map_or(0, |rivals| rivals.len());
        assert_no_clash(&bindings);
        assert_eq!(
            Bindings::new(games().catalogue(), &bindings.stored()),
            bindings
        );
    }
    assert!(swaps > 10);

    bindings.reset();
    assert_eq!(bindings, read(""));
}

#[test]
fn what_this_version_cannot_use_is_told_of_and_kept() {
    let foreign = "odd = 1\nchess.castle = 'C'\ncaverns = { dig = 'G', rest = 'Ctrl+R', map = 7";
    let mut bindings = read(&format!("{foreign}, pack = 'u' }}"));

    assert_eq!(bindings.key_of(action("caverns.pack")), Key::U);
    assert_eq!(bindings.key_of(action("caverns.rest")), Key::R);
    assert!(bindings.take_notice().unwrap().contains("with 4 more"));
    assert_eq!(bindings.take_notice(), None);
    assert_stored(&bindings, &format!("{foreign}, pack = 'U' }}"));

    bindings.reset();
    assert_stored(&bindings, "odd = 1\nchess.castle = 'C'\ncaverns.dig = 'G'");
}

#[test]
fn a_clash_in_the_file_is_undone_with_any_that_follows_from_that() {
    let mut bindings = read("caverns = { rest = 'M', wait = 'R', pack = 'U' }");

    assert!(bindings.take_notice().unwrap().contains("caverns.rest"));
    assert_stored(&bindings, "caverns.pack = 'U'");
}

#[test]
fn a_newer_action_makes_way_for_a_key_that_a_player_of_the_first_release_chose() {
    let mut bindings = read("general.copy_seed = 'T'\ntheatre.graphs = 'U'\nbreach.aim = 'B'");

    assert_eq!(bindings.take_notice(), None);
    assert_eq!(bindings.key_of(action("general.copy_seed")), Key::T);
    assert_eq!(bindings.key_of(action("theatre.graphs")), Key::U);
    assert_no_clash(&bindings);
}

#[test]
fn the_manual_lists_every_action_with_its_key() {
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/settings.md");
    let manual = fs::read_to_string(manual).unwrap();

    for action in CATALOGUE.actions() {
        let (table, name) = action.name.split_once('.').unwrap();
        let start = format!("| `{table}` |");
        let row = manual.lines().find(|line| line.starts_with(&start));
        let key = labels::stored_name(action.usual_key).unwrap();
        let entry = format!("`{name}` {key} ");
        assert!(row.unwrap().contains(&entry), "{table}: {entry}");
    }
}

/// Checks each name in braces in a folder's source, and says how many there are.
fn check_mentions(path: &Path) -> usize {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        return (entries.map(|entry| check_mentions(&entry.unwrap().path()))).sum();
    }
    let is_name = |text: &&str| {
        let is_plain = |letter| matches!(letter, 'a'..='z' | '_' | '.');
        text.contains('.') && text.chars().all(is_plain)
    };
    let source = fs::read_to_string(path).unwrap();
    let braced = (source.split('{')).filter_map(|rest| Some(rest.split_once('}')?.0));
    let check = |name: &&str| assert!(CATALOGUE.named(name).is_some(), "{name} in {path:?}");
    braced.filter(is_name).inspect(check).count()
}

#[test]
fn every_action_that_a_text_mentions_exists() {
    let frontend = Path::new(env!("CARGO_MANIFEST_DIR")).join("../frontend");
    let games = games();
    let folders = games.iter().map(|game| format!("games/{}", game.name()));
    let folders = folders.chain(["ui", "screens"].map(String::from));
    let counts = folders.map(|folder| check_mentions(&frontend.join(folder).join("src")));
    assert!(counts.sum::<usize>() > 50);
}
