//! The lockstep protocol, between two peers in memory.

use sameseed_core::breach::{Breach, Command, Order, Plan, Reason};
use sameseed_core::replay::{Header, Seat};
use sameseed_core::{Hash, Seed, Tick};
use sameseed_session::driver::{Driven, bot_replay};
use sameseed_session::net::Role::{self, Guest, Host};
use sameseed_session::net::protocol::*;
use sameseed_session::net::{Disagreement, Foul, Halt, Stopped};
use sameseed_tests::breach::for_two;
use sameseed_tests::peers::{ROLES, Table};
use sameseed_tests::relay::{Bug, Relay};

const ALL: usize = usize::MAX;

fn header(seed: u64) -> Header {
    let mut header = for_two(seed);
    header.choose::<Breach>("turns", "2");
    header
}

/// A match of Breach in which both sides are planning the first turn.
fn seated() -> Table<Breach> {
    let mut table = Table::new(header(1), 1);
    table.drain().unwrap();
    table
}

fn plan(order: Order) -> Command {
    Command::Commit(Plan::from_iter([(0, vec![order])]))
}

fn sealed(command: Option<Vec<u8>>) -> Sealed {
    Sealed {
        round: Round(0),
        salt: [7; 32],
        command,
    }
}

/// How the host takes a guest's commitment to one thing and reveal of another.
fn judged(committed: &Sealed, revealed: Sealed) -> (Table<Breach>, Result<(), Halt>) {
    let mut table = seated();
    table.seal(Host, &plan(Order::Duck));
    let commitment = Message::Commit(Round(0), committed.commitment(Guest.side()));
    table.peer(Host).receive(commitment).unwrap();
    let verdict = table
        .peer(Host)
        .receive(Message::Reveal(revealed, Seat::Player));
    (table, verdict)
}

/// Interrupts a match in each way after each message, and expects the recording of one left alone.
fn survives_every_interruption<G: Driven>(header: &Header, bot: &str, seed: u64) {
    let mut undisturbed = Table::<G>::new(header.clone(), seed);
    assert!(undisturbed.play(bot, ALL).unwrap());
    let [expected, _] = undisturbed.replays();
    assert!(undisturbed.delivered >= 16);

    for message in 0..=undisturbed.delivered {
        for killed in [&[][..], &[Host], &[Guest], &ROLES] {
            let mut table = Table::<G>::new(header.clone(), seed);
            table.play(bot, message).unwrap();
            table.cut();
            killed.iter().for_each(|role| table.kill(*role));

            assert!(table.play(bot, ALL).unwrap());
            let is_same = table.replays().iter().all(|replay| *replay == expected);
            assert!(is_same, "seed {seed}, message {message}, killed {killed:?}");
        }
    }
}

#[test]
fn both_machines_write_the_log_that_one_would() {
    let mut table = Table::<Breach>::new(header(1), 1);
    assert!(table.play("rusher", ALL).unwrap());

    let alone = bot_replay::<Breach>(header(1), "rusher", Tick(1000)).unwrap();
    let [host, guest] = table.replays();
    assert_eq!(host.to_bytes(), guest.to_bytes());
    assert_eq!(host.log_hash(), alone.log_hash());
}

#[test]
fn breach_survives_a_cut_or_a_kill_at_every_message() {
    survives_every_interruption::<Breach>(&header(1), "rusher", 1);
}

#[test]
fn so_does_another_game_in_many_orders_of_events() {
    for seed in 0..20 {
        survives_every_interruption::<Relay>(&Relay::header(None), "default", seed);
    }
}

#[test]
fn a_match_survives_one_interruption_after_another() {
    let mut undisturbed = Table::<Relay>::new(Relay::header(None), 0);
    undisturbed.play("default", ALL).unwrap();

    for seed in 0..200 {
        let mut table = Table::<Relay>::new(Relay::header(None), seed);
        for _ in 0..20 {
            let until = table.delivered + table.rng.below(12) as usize;
            table.play("default", until).unwrap();
            match table.rng.below(3) {
                0 => table.cut(),
                side => table.kill(ROLES[side as usize - 1]),
            }
        }
        assert!(table.play("default", ALL).unwrap());
        assert_eq!(table.replays(), undisturbed.replays(), "seed {seed}");
    }
}

#[test]
fn a_plan_is_revealed_only_against_a_commitment_and_outlives_its_process() {
    let mut table = seated();
    table.seal(Host, &plan(Order::Duck));
    let commitment = table.intercept(Host).unwrap();
    assert!(matches!(commitment, Message::Commit(..)));
    assert_eq!(table.intercept(Host), None);

    table.kill(Host);
    table.drain().unwrap();
    assert_eq!(
        table.peer(Host).sealed(),
        Some(&*encode(&plan(Order::Duck)))
    );
    assert!(
        table
            .peer(Host)
            .seal(encode(&plan(Order::Stand)), [0; 32])
            .is_err()
    );
    let awaited = ROLES.map(|role| table.peer(role).progress().awaited);
    assert_eq!(awaited, [Awaited::Them, Awaited::Us]);
}

#[test]
fn the_same_plan_has_another_commitment_with_another_salt_or_side() {
    let plain = sealed(Some(encode(&plan(Order::Duck))));
    let salted = Sealed {
        salt: [8; 32],
        ..plain.clone()
    };

    assert_ne!(
        plain.commitment(Host.side()),
        salted.commitment(Host.side())
    );
    assert_ne!(
        plain.commitment(Host.side()),
        plain.commitment(Guest.side())
    );
}

#[test]
fn a_false_reveal_is_caught_and_not_played() {
    let [duck, stand] = [Order::Duck, Order::Stand].map(|order| sealed(Some(encode(&plan(order)))));
    assert!(judged(&duck, duck.clone()).1.is_ok());

    let (mut table, verdict) = judged(&duck, stand);
    assert!(matches!(verdict, Err(Halt::Foul(Guest, Foul::FalseReveal))));
    assert_eq!(table.replays()[0].ticks(), Tick(1));
    let last_words = table.peer(Host).take_outbox().pop().unwrap();
    assert_eq!(
        table
            .peer(Guest)
            .receive(last_words)
            .unwrap_err()
            .to_string(),
        "the host stopped the match: the guest revealed a plan other than the one that it \
         committed to"
    );
}

#[test]
fn an_illegal_order_is_caught_and_not_played() {
    for (command, reason) in [
        (Some(encode(&plan(Order::Wait(0)))), "a wait lasts"),
        (Some(vec![0xff; 9]), "does not know it"),
        (None, "may not pass"),
    ] {
        let sealed = sealed(command);
        let (table, verdict) = judged(&sealed, sealed.clone());
        assert!(
            matches!(&verdict, Err(Halt::Foul(Guest, Foul::Illegal(text))) if text.contains(reason)),
            "{verdict:?}"
        );
        assert_eq!(table.replays()[0].ticks(), Tick(1));
    }
}

#[test]
fn a_commitment_cannot_be_changed_by_waiting_for_a_restart() {
    let mut table = seated();
    let commit = |text| Message::Commit(Round(0), Hash::of(text));
    table.peer(Host).receive(commit("first")).unwrap();
    table.kill(Host);
    table.drain().unwrap();

    let verdict = table.peer(Host).receive(commit("second"));
    assert!(matches!(verdict, Err(Halt::Foul(Guest, Foul::ChangedMind))));
}

#[test]
fn a_concession_does_not_wait_for_the_other_plan_even_across_a_kill() {
    for (role, killed, messages) in
        (0..20).map(|case| (ROLES[case % 2], ROLES[case / 2 % 2], case / 4))
    {
        let mut table = seated();
        table.seal(role, &Command::Concede);
        for from in [role, role, role.other(), role.other()]
            .into_iter()
            .take(messages)
        {
            table.deliver(from).unwrap();
        }
        table.kill(killed);
        table.drain().unwrap();

        let [host, guest] = table.replays();
        assert_eq!(host, guest);
        assert_eq!(table.peer(role).progress().awaited, Awaited::Nothing);
        let ending = table.game(role).unwrap().state().standing().ending.unwrap();
        assert_eq!(ending.reason, Reason::Conceded);
        assert_eq!(ending.winner, Some(role.other().side()));
    }
}

#[test]
fn a_planted_desync_stops_both_and_names_the_part() {
    let mut table = Table::<Relay>::new(Relay::header(Some(Bug::Leak)), 1);
    let first = table.play("default", ALL).unwrap_err();
    let mut halts = (ROLES.into_iter()).filter_map(|from| table.deliver(from).err());
    let second = halts.find(Halt::is_fault).unwrap();

    for halt in [first, second] {
        assert!(halt.is_fault() && !halt.is_passing(Host));
        let (halt, file) = (halt.into(), Some("ours.replay".into()));
        let text = Stopped { halt, file }.to_string();
        assert!(
            text.starts_with("desync at tick 107: the two machines differ in relay."),
            "{text}"
        );
        assert!(text.contains("`sameseed diff ours.replay THEIRS`"));
    }
}

/// What the guest says to an offer that has been changed, and then what the host hears.
fn refusals(change: impl FnOnce(&mut Offer)) -> [String; 2] {
    let mut table = Table::<Breach>::new(header(1), 1);
    table.deliver(Guest).unwrap();
    let Some(Message::Offer(mut offer)) = table.intercept(Host) else {
        panic!("the host's first message is its offer");
    };
    change(&mut offer);

    let guest = table
        .peer(Guest)
        .receive(Message::Offer(offer))
        .unwrap_err();
    let host = table.deliver(Guest).unwrap_err();
    assert!(table.peer(Guest).rounds().is_none());
    assert!(host.is_passing(Host) && !guest.is_passing(Guest));
    [guest, host].map(|halt| halt.to_string())
}

#[test]
fn an_offer_that_the_guest_cannot_reproduce_is_explained_to_both() {
    for (said, reason) in [
        (
            refusals(|offer| offer.world = Hash::default()),
            "another level",
        ),
        (
            refusals(|offer| offer.header.seed = Seed::from(2)),
            "another level",
        ),
        (
            refusals(|offer| offer.header.rules.id = "x".into()),
            "unknown rules",
        ),
        (
            refusals(|offer| offer.header.game = "x".into()),
            "cannot play \"x\" over a network",
        ),
        (
            refusals(|offer| offer.header.options.set("x", 1)),
            "no option \"x\"",
        ),
    ] {
        assert!(said.iter().all(|text| text.contains(reason)), "{said:?}");
    }
}

#[test]
fn a_recording_of_another_match_is_told_apart() {
    let games = [1, 2].map(|seed| Some(LockstepOf::<Breach>::GAME.start(header(seed)).unwrap()));

    let text = Table::<Breach>::of(games, 1)
        .drain()
        .unwrap_err()
        .to_string();
    assert!(
        text.ends_with("its seed is \"2\", and the host's is \"1\""),
        "{text}"
    );
}

#[test]
fn a_new_guest_may_take_the_seat_only_until_a_guest_has_committed() {
    let mut table = seated();
    table.seal(Host, &plan(Order::Duck));
    table.replace_guest();
    table.drain().unwrap();
    table.seal(Guest, &plan(Order::Duck));
    table.drain().unwrap();

    table.replace_guest();
    let verdict = table.drain();
    assert!(matches!(
        verdict,
        Err(Halt::Disagreement(Disagreement::Begun))
    ));
}

#[test]
fn a_message_out_of_its_place_ends_only_the_connection() {
    for message in [
        Message::Join { is_new: false },
        Message::SeatTaken,
        Message::Commit(Round(u32::MAX), Hash::default()),
        Message::Reveal(sealed(None), Seat::Player),
    ] {
        let halt = seated().peer(Host).receive(message).unwrap_err();
        assert!(halt.is_passing(Role::Host), "{halt}");
    }
}

#[test]
fn the_other_machine_cannot_steer_or_flood_a_terminal() {
    let words = Message::Decline("\x1b[2J".repeat(5000));

    let text = seated().peer(Host).receive(words).unwrap_err().to_string();
    assert!(!text.contains('\x1b') && text.len() < 1000, "{text}");
}

#[test]
fn a_huge_claimed_length_is_no_message() {
    let claim = [encode(&6_u32), encode(&(1_u64 << 40))].concat();

    assert_eq!(decode::<Message>(&claim), None);
    assert_eq!(decode::<Message>(&[5, 0]), None);
    assert_eq!(decode(&[5]), Some(Message::SeatTaken));
}

#[test]
fn both_recordings_name_whoever_plays_and_each_change_whenever_it_comes() {
    let bot = || Seat::Bot("default".into());
    for until in 0..30 {
        let mut table = Table::<Relay>::new(Relay::header(None), until as u64);
        table.restart_as(Host, bot());
        table.play("default", until).unwrap();
        let is_late = table.peer(Guest).progress().round > Round(0);
        let is_early = table.peer(Guest).progress().awaited == Awaited::Offer;
        table.restart_as(Guest, bot());
        table.play("default", ALL).unwrap();

        let [host, guest] = table.replays();
        assert_eq!(host, guest);
        let header = host.header();
        assert_eq!(header.seats[0], bot());
        assert!(!is_early || (header.seats[1] == bot() && header.take_overs.is_empty()));
        assert!(!is_late || header.seats[1] == Seat::Player);
        assert!(until > 12 || header.seats_at(host.ticks()) == [bot(), bot()]);
    }
}
