//! Small files that would cost hours are refused, at the same tick on every machine.

use sameseed_core::replay::Replay;
use sameseed_tests::Sandbox;
use sameseed_tests::oversized::{COSTLY, costly_file};

#[test]
fn each_costly_file_is_refused_by_the_name_of_its_limit() {
    for (name, command, refusal) in COSTLY {
        let run = Sandbox::new().run_with(command, &[&costly_file(name)]);
        run.fails(2, refusal).fails(2, "units of work");
    }
}

#[test]
fn a_game_stops_being_recorded_where_playing_it_back_would_be_refused() {
    let sandbox = Sandbox::new();
    let lines = sandbox.run_with("export", &[&costly_file("defense-powers")]);
    sandbox.write("lines", lines.ok().stdout);

    sandbox
        .run("import lines --out made")
        .fails(2, "too costly at tick 64");
    sandbox.run("import lines --repair --out made").ok();
    assert_eq!(
        Replay::from_bytes(&sandbox.read("made")).unwrap().ticks().0,
        63
    );
    sandbox.run("verify made").ok();
}

#[test]
fn a_generator_that_rules_make_slow_is_refused_by_an_audit_alone() {
    let sandbox = Sandbox::new();
    let rules = "map.uncrossable = [35, 35]\narmy.size = [40, 40]\n[breeding]\npairs = 20\n\
                 widen_by = 0.005\nwiden_every = 10\n\
                 mutation = { nature = 0, ruthless = 0, army = 0, map = 100 }";
    sandbox.write("rules.toml", rules);

    sandbox
        .run("bot tactics --edition tactics-1 --seed 3 --ticks 1 --rules rules.toml --out made")
        .ok();
    sandbox.run("verify made").ok();
    sandbox
        .run("verify --audit made")
        .fails(2, "too costly at tick 1");
}
