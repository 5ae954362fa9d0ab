//! Each game's schemas describe what is really sent and taken, and its moves are the legal ones.

use std::cell::RefCell;
use std::rc::Rc;

use boon::{Compiler, Schemas};
use sameseed_core::games::{Breach, Caverns, Defense, Evolution, Tactics};
use sameseed_core::grid::Tile;
use sameseed_core::replay::Header;
use sameseed_core::{Described, Game, Playback, Seed, Side, Step, Tick, caverns};
use sameseed_session::driver::{Driven, bot_replay};
use sameseed_tools::outside::Correspondent;
use serde_json::{Value, json};

fn validator(schema: &Value) -> impl Fn(&Value) -> Result<(), String> + use<> {
    let (mut schemas, mut compiler) = (Schemas::new(), Compiler::new());
    compiler.add_resource("urn:schema", schema.clone()).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    move |value| {
        schemas
            .validate(value, index)
            .map_err(|error| format!("{error:#}"))
    }
}

/// Gives one side's steps of a recording, and keeps all that it is sent.
struct Reciter {
    answers: std::vec::IntoIter<Value>,
    heard: Rc<RefCell<Vec<(Value, Value)>>>,
}

impl Correspondent for Reciter {
    fn tell(&mut self, line: String) {
        (self.heard.borrow_mut()).push((line.parse().unwrap(), Value::Null));
    }

    fn ask(&mut self, line: String) -> Result<String, String> {
        let message: Value = line.parse().unwrap();
        let answer = self.answers.next().ok_or("has no more to say")?;
        self.heard.borrow_mut().push((message, answer.clone()));
        Ok(answer.to_string())
    }
}

/// Has a program repeat a bot's game, and gives each message with its answer.
fn recite<G: Driven>(header: &Header, bot: &str, ticks: Tick) -> Vec<(Value, Value)> {
    let replay = bot_replay::<G>(header.clone(), bot, ticks).unwrap();
    let (mut playback, mut answers) = (
        Playback::<G>::new(replay.clone()).unwrap(),
        Vec::<Value>::new(),
    );
    while let Some(step) = playback.next_step() {
        let is_asked = playback
            .simulation()
            .state()
            .awaits()
            .sides()
            .contains(Side::FIRST);
        match (
            step,
            answers.last_mut().and_then(|last| last.get_mut("clock")),
        ) {
            (Step::Command(Side::FIRST, command), _) => answers.push(json!({ "command": command })),
            (Step::Clock, Some(run)) if is_asked => *run = (run.as_u64().unwrap() + 1).into(),
            (Step::Clock, None) if is_asked => answers.push(json!({ "clock": 1 })),
            _ => {}
        }
        playback.step(&mut Vec::new()).unwrap();
    }
    let (answers, heard) = (answers.into_iter(), Rc::default());
    let reciter = Reciter {
        answers,
        heard: Rc::clone(&heard),
    };

    let tools = sameseed_tests::games().named(G::NAME).unwrap().tools;
    let mut game = tools
        .visit(header.clone(), vec![Box::new(reciter)], "default")
        .unwrap();
    game.run_until(ticks).unwrap();
    // In a simultaneous turn the opponent moves before the program is asked, so the logs may differ in order.
    let repeated = game.recorder().closed_replay();
    assert_eq!(
        (repeated.ticks(), repeated.final_hash()),
        (replay.ticks(), replay.final_hash())
    );
    heard.take()
}

fn check<G: Driven>(bot: &str, ticks: u32) {
    let schemas = sameseed_tests::games()
        .named(G::NAME)
        .unwrap()
        .tools
        .schemas();
    let [message, answer, rules, view, command] =
        ["message", "answer", "rules", "view", "command"].map(|name| validator(&schemas[name]));
    assert!(command(&json!({ "fly": 1 })).is_err() && view(&json!({})).is_err());

    let heard = recite::<G>(
        &Header::new::<G>(Seed::new("a secret").unwrap()),
        bot,
        Tick(ticks),
    );
    rules(&heard[0].0["rules"]).unwrap();
    for (mut sent, answered) in heard {
        assert!(!sent.to_string().contains("a secret"));
        if let Some(moves) = sent["moves"].as_array_mut() {
            // A facing may differ from the one that is listed.
            let given = answered
                .get("command")
                .map(|it| it.to_string().replace(char::is_alphabetic, ""));
            let is_given =
                |it: &Value| Some(it.to_string().replace(char::is_alphabetic, "")) == given;
            // A supply may be aimed at a tile that is not listed.
            let supply = &answered["command"]["use"][0];
            let is_aimed = |it: &Value| supply.is_string() && it["use"][0] == *supply;
            assert!(
                given.is_none() || moves.iter().any(|it| is_given(it) || is_aimed(it)),
                "{answered}"
            );
            moves.truncate(5);
        }
        message(&sent).unwrap();
        if !answered.is_null() {
            answer(&answered).unwrap();
            view(&sent["view"]).unwrap();
        }
    }
}

#[test]
fn a_program_can_repeat_a_bots_game_and_all_that_is_said_fits_the_schemas() {
    check::<Caverns>("default", 600);
    check::<Defense>("naive", 4000);
    check::<Evolution>("default", 800);
    check::<Tactics>("default", 80);
    check::<Breach>("easy", 400);
}

/// Any command that the monkey finds to be legal is among the moves.
fn lists_every_legal_move<G: Driven + Described>(
    ticks: u32,
    is_promised: fn(&G, &G::Command) -> bool,
) {
    let replay = bot_replay::<G>(Header::new::<G>(Seed::from(2)), "default", Tick(ticks));
    let (mut playback, mut rng) = (
        Playback::<G>::new(replay.unwrap()).unwrap(),
        Seed::from(1).stream(""),
    );
    let mut legal = 0;
    while let Some(step) = playback.step(&mut Vec::new()).unwrap() {
        let state = playback.simulation().state();
        let side = state
            .awaits()
            .sides()
            .iter()
            .next()
            .filter(|_| step != Step::Clock);
        let Some((side, moves)) = side.and_then(|side| Some((side, state.moves(side)?))) else {
            continue;
        };
        let tried = (0..300).map(|_| G::random_command(&state.view(side), &mut rng));
        for command in tried.filter(|it| state.check(side, it).is_ok() && is_promised(state, it)) {
            assert!(moves.contains(&command), "{command:?}");
            legal += 1;
        }
    }
    assert!(legal > 100);
}

#[test]
fn no_legal_move_is_left_out() {
    lists_every_legal_move::<Caverns>(400, |state, command| {
        let view = state.view(Side::FIRST);
        let is_at_someone = |aim: Tile| {
            aim == Tile::ORIGIN
                || view
                    .monsters()
                    .iter()
                    .any(|it| it.tile == view.hero().tile + aim)
        };
        !matches!(command, caverns::Command::Use(_, aim) if !is_at_someone(*aim))
    });
    lists_every_legal_move::<Evolution>(600, |_, _| true);
    lists_every_legal_move::<Tactics>(120, |_, _| true);
}

#[test]
fn in_the_dark_a_program_is_told_nothing_of_units_that_it_cannot_see() {
    let mut header = Header::new::<Breach>(Seed::from(42));
    header.choose::<Breach>("sight", "dark");
    header.choose::<Breach>("mode", "disputed");
    let replay = bot_replay::<Breach>(header, "default", Tick(2000)).unwrap();
    let (mut playback, mut events) = (Playback::<Breach>::new(replay).unwrap(), Vec::new());

    let (mut stale, mut unseen_events) = (0, 0);
    while playback.step(&mut events).unwrap().is_some() {
        let state = playback.simulation().state();
        let (sight, known) = (
            json!(state.sight(Side::FIRST)),
            state.view(Side::FIRST).field,
        );
        for (place, real) in state.field().soldiers().iter().enumerate() {
            let at = sameseed_core::breach::Spot::near(known.soldiers()[place].position);
            assert_eq!(sight["units"][place]["at"], json!(at));
            stale += usize::from(known.soldiers()[place].position != real.position);
        }
        unseen_events += events
            .drain(..)
            .filter(|it| !state.is_witness(Side::FIRST, it))
            .count();
    }
    assert!(stale > 0 && unseen_events > 0);
}
