//! An audit holds the computer opponent to its moves.

use sameseed::AuditError;
use sameseed_ai::Bots;
use sameseed_core::replay::{Header, Replay};
use sameseed_core::rules::RulesRef;
use sameseed_core::tactics::{Command, Rules, Tactics};
use sameseed_core::{Awaits, Game, Recorder, Seed, Side, Step, Tick};
use sameseed_gen::Generate;
use sameseed_tests::Sandbox;

const ENEMY: Side = Side(1);

#[test]
fn an_opponent_that_was_edited_to_concede_fails_at_that_tick() {
    let sandbox = Sandbox::new();
    let heading = r#"{"game":"breach","seed":"1","options":{"opponent":"easy"}}"#;
    sandbox.write(
        "lines",
        format!(r#"{heading} {{"side":1,"command":"concede"}}"#),
    );
    sandbox.run("import lines --repair --out forged").ok();

    assert_eq!(
        sandbox.run("verify forged --json").ok().json()["audited"],
        false
    );
    let audit = sandbox.run("verify --audit forged --json");
    assert_eq!(
        audit.fails(1, "audit failed at tick 2").json()["audited"],
        false
    );
}

#[test]
fn a_game_against_one_opponent_cannot_be_passed_off_as_against_another() {
    let sandbox = Sandbox::new();
    let bot = "bot breach --seed 1 --bot rusher --option opponent=easy --option turns=2 --out real";
    sandbox.run(bot).ok();
    let lines = sandbox.run("export real").ok().stdout;
    let relabelled = |from: &str, to: &str| {
        sandbox.write("lines", lines.replace(from, to));
        sandbox.run("import lines --force --out forged").ok();
        sandbox.run("verify --audit forged")
    };

    assert!(
        relabelled("easy", "easy")
            .ok()
            .stdout
            .contains("with the opponent easy")
    );
    relabelled("easy", "hard").fails(1, "not the computer opponent's move");
    relabelled(r#""bot":"easy""#, r#""bot":"hard""#).fails(1, "seats bot hard where");
    relabelled(r#"{"bot":"easy"}"#, r#""player""#).fails(1, "seats player where");

    // A bot in a player's seat is only a claim, and no verdict calls it an opponent.
    let claimed = relabelled(r#""opponent":"easy""#, r#""opponent":"human""#).ok();
    assert!(!claimed.stdout.contains("opponent"));
    assert!(
        sandbox
            .run("info forged")
            .ok()
            .stdout
            .contains("no computer opponent")
    );
}

/// A climb against ruthless armies. The tower begins afresh at each tick that is a multiple of
/// `restart`, as it did in 0.1.0 when a game was loaded, and `edit` may change its commands.
fn climb(restart: u32, edit: impl Fn(Command) -> Command) -> Replay {
    let mut header = Header::new::<Tactics>(Seed::from(11));
    let ruthless = "army = { ruthless_chance = 1, tactician_chance = 0, size = [12, 12] }";
    header.rules = RulesRef::of_edition::<Rules>("tactics-1", ruthless).unwrap();
    let seed = header.seed.clone();
    let new = |name, side| {
        let kind = Tactics::BOTS.iter().find(|kind| kind.name == name);
        kind.unwrap().seated(&seed, side)
    };

    let mut recorder = Recorder::<Tactics>::new(header).unwrap();
    let mut bots = [new("naive", Side::FIRST), new("tower", ENEMY)];
    for tick in 0..300 {
        if tick % restart == 0 {
            bots[1] = new("tower", ENEMY);
        }
        let (setup, state) = (recorder.simulation().setup(), recorder.simulation().state());
        let step = match state.awaits() {
            Awaits::Content(request) => Step::Content(Tactics::generate(setup, &request).unwrap()),
            Awaits::Sides(sides) => {
                let side = sides.iter().next().unwrap();
                let command = bots[usize::from(side.0)].act(&state).unwrap();
                Step::Command(
                    side,
                    if side == ENEMY {
                        edit(command)
                    } else {
                        command
                    },
                )
            }
            _ => break,
        };
        recorder.record(&step, &mut (), &mut Vec::new()).unwrap();
    }
    recorder.closed_replay()
}

#[test]
fn a_climb_that_the_first_release_continued_at_any_tick_passes() {
    let climbs = [u32::MAX, 1, 7, 40].map(|restart| climb(restart, |command| command));

    assert_ne!(climbs[0], climbs[1], "the tower's tosses matter");
    for replay in climbs {
        assert_eq!(
            sameseed::audit::<Tactics>(replay.clone()).ok(),
            replay.final_hash()
        );
    }
}

#[test]
fn an_army_that_was_edited_to_do_nothing_fails_where_it_first_would_have_acted() {
    let [honest, idle] = [
        climb(u32::MAX, |command| command),
        climb(u32::MAX, |_| Command::EndTurn),
    ];
    let mut steps = honest.steps::<Tactics>().zip(idle.steps::<Tactics>());
    let same = steps.position(|(honest, idle)| honest != idle).unwrap() as u32;

    let verdict = sameseed::audit::<Tactics>(idle.clone());
    assert_eq!(verdict, Err(AuditError::Opponent(Tick(same + 1))));
}
