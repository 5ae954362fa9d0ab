//! The freeze: released rules never change, and `docs/compatibility.md` says what to do instead. The
//! example game goes through that here, from its first release to a second.

#[path = "../../../example/src/game.rs"]
mod first;
mod second;

use sameseed::{AuditError, audit, bot_replay};
use sameseed_core::replay::{Challenge, Code, Header, Replay};
use sameseed_core::rules::{Rules, RulesRef};
use sameseed_core::{Fault, Playback, Seed, Tick, breach, caverns, defense, evolution, tactics};

use self::second::{CAREFUL, STATE_ALWAYS_HASHED, SWITCHES_IGNORED};

type First = first::Mine;
type Second<const CARE: u8 = CAREFUL> = second::Mine<CARE>;

/// A hash here is never changed, and a line is never removed.
const RELEASED: [(&str, &str); 9] = [
    (
        "caverns-1",
        "98b0b384812a3da953099e585f4e91c3aab2e9f8f8f008773b8c9d68dd38a22a",
    ),
    (
        "caverns-2",
        "5c971e7611d3c64a31b7ac81ca07c67a13c48f5b5bfb21902a4e72724c27bcc1",
    ),
    (
        "defense-1",
        "05d5ed807882f220884ba86ae0a2cc9aac771a9c871c38603a93dca81f085e53",
    ),
    (
        "defense-2",
        "b2682d20e5c25f780c11c13a8164bf82acf5e76ad4c1e8a0b931fd6587b490e9",
    ),
    (
        "evolution-1",
        "4c878721037f3ce499bbee032e238b76dbf6869b4ebcc4f73b9bebf4c9a5ae97",
    ),
    (
        "tactics-1",
        "f27e6cad4ef754dc93c3f24c2ee00a17aa25ae2a1cb1a02fc67820b7c289e9ab",
    ),
    (
        "tactics-2",
        "11c0f6811e9c5b5d7c5d4be4a0144956a6024048a65d171e7d7a3a40ca182b56",
    ),
    (
        "breach-1",
        "d576020ddd821d77e2ca81823498ac9db89933aaa29901dcd1de638f2271279c",
    ),
    (
        "breach-2",
        "95c667448dd374d76cc6b686e3c70c19863c66b61aaa6a2ed938787219c5395b",
    ),
];

fn hashes<R: Rules>() -> Vec<(&'static str, String)> {
    let hash = |id| RulesRef::of_edition::<R>(id, "").unwrap().hash.to_string();
    Vec::from_iter(
        R::EDITIONS
            .iter()
            .map(|edition| (edition.id, hash(edition.id))),
    )
}

#[test]
fn every_built_in_edition_has_its_released_hash() {
    let built_in = [
        hashes::<caverns::Rules>(),
        hashes::<defense::Rules>(),
        hashes::<evolution::Rules>(),
        hashes::<tactics::Rules>(),
        hashes::<breach::Rules>(),
    ];
    assert_eq!(
        built_in.concat(),
        RELEASED.map(|(id, hash)| (id, hash.into()))
    );
}

fn played<G: sameseed::Driven>(header: Header) -> Replay {
    let replay = bot_replay::<G>(header, "default", Tick(100)).unwrap();
    Replay::from_bytes(&replay.to_bytes()).unwrap()
}

/// Games of the first release, under its own rules and under a player's.
fn old_games() -> impl Iterator<Item = Replay> {
    (1..=20).map(|seed| {
        let mut header = Header::new::<First>(Seed::from(seed));
        let overrides = ["", "digs = 6"][seed as usize % 2];
        header.rules = RulesRef::overridden::<first::MineRules>(overrides).unwrap();
        played::<First>(header)
    })
}

#[test]
fn a_second_release_verifies_and_audits_the_recordings_of_the_first() {
    for old in old_games() {
        assert_eq!(audit::<Second>(old.clone()), Ok(old.final_hash().unwrap()));
    }
}

#[test]
fn an_old_challenge_gives_the_old_game_and_the_same_seed_alone_a_new_one() {
    for old in old_games() {
        let code = Code::Challenge(Challenge::of(old.header())).to_string();
        let Ok(Code::Challenge(challenge)) = code.parse() else {
            panic!("{code} is no challenge");
        };
        assert_eq!(played::<Second>(challenge.header::<Second>().unwrap()), old);

        let new = played::<Second>(Header::new::<Second>(old.header().seed.clone()));
        assert_eq!(new.header().rules.id, "mine-2");
        assert_ne!(new.log_hash(), old.log_hash());
        assert_eq!(audit::<Second>(new.clone()).ok(), new.final_hash());
    }
}

#[test]
fn the_first_release_asks_for_an_update_to_play_a_recording_of_the_second() {
    let new = played::<Second>(Header::new::<Second>(Seed::from(1)));
    let refusal = Playback::<First>::new(new).err().unwrap().to_string();
    assert_eq!(
        refusal,
        r#"unknown rules: this build has no "mine-2"; update Sameseed"#
    );
}

#[test]
fn a_release_that_departs_from_the_method_fails_on_old_recordings() {
    for old in old_games() {
        let unswitched = audit::<Second<SWITCHES_IGNORED>>(old.clone());
        assert_eq!(unswitched, Err(AuditError::Content(Tick(1))));
        let hashed = audit::<Second<STATE_ALWAYS_HASHED>>(old);
        assert!(matches!(hashed, Err(AuditError::Fault(Fault::Mismatch(_)))));
    }
}
