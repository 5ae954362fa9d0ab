//! Matches by link, between two homes in this process.

use std::fs;

use sameseed_core::breach::{Breach, Command, Order, Plan};
use sameseed_core::games::Tactics;
use sameseed_core::replay::{CodeError, Header};
use sameseed_core::{Outcome, Seed};
use sameseed_screens::archive;
use sameseed_session::library;
use sameseed_session::net::Foul;
use sameseed_session::net::by_link::{Letter, LetterError, LinkMatch, Move, Receipt, Ticket, Turn};
use sameseed_session::net::protocol::encode;
use sameseed_tests::breach::for_two;
use sameseed_tests::correspondents::{Correspondent, sent};
use sameseed_tests::games;

fn header(turns: &str) -> Header {
    let mut header = for_two(1);
    header.choose::<Breach>("turns", turns);
    header
}

fn plan(order: Order) -> Vec<u8> {
    encode(&Command::Commit(Plan::from_iter([(0, vec![order])])))
}

/// A host that has committed to ducking, and an empty home for its guest.
fn invited() -> ([Correspondent; 2], LinkMatch) {
    let players = <[Correspondent; 2]>::default();
    let fresh = players[0].mailbox.invite(header("3"), "Ada").unwrap();
    let latest = players[0].mailbox.give(&fresh, plan(Order::Duck), "Ada");
    (players, latest.unwrap())
}

/// Plays to the end, and gives every letter and the recording that both have.
fn play_out(header: Header, bots: [&str; 2]) -> (Vec<Letter>, LinkMatch) {
    let players = <[Correspondent; 2]>::default();
    let fresh = players[0].mailbox.invite(header, "").unwrap();
    let mut latest = players[0]
        .mailbox
        .let_bot_play(&fresh, bots[0], "")
        .unwrap();
    let mut letters = Vec::new();
    for side in [1, 0].into_iter().cycle() {
        letters.push(sent(&latest));
        let answered = players[side].answer(&sent(&latest), bots[side]);
        if answered.ticket.unanswered().is_none() {
            let files = [&latest, &answered].map(|it| fs::read(it.file.as_ref().unwrap()).unwrap());
            assert_eq!(files[0], files[1]);
            break;
        }
        latest = answered;
    }
    assert_eq!(latest.ticket.standing.turn, Turn::Over);
    (letters, latest)
}

fn outcome(latest: &LinkMatch) -> Outcome {
    let game = games().of(latest.replay.header()).unwrap();
    let verified = game.tools.verify((*latest.replay).clone());
    verified.unwrap().summary.outcome
}

/// Why a letter is refused. That must change no file.
fn refusal(player: &Correspondent, letter: &Letter) -> LetterError {
    let everything = || archive::export(&*player.mailbox.storage).unwrap();
    let before = everything();
    let error = player.mailbox.receive(letter.clone(), "").err().unwrap();
    assert!(before == everything());
    error
}

#[test]
fn each_side_sends_one_link_a_turn_and_both_end_with_one_recording() {
    let (letters, latest) = play_out(header("3"), ["camper", "rusher"]);

    let kinds = letters.iter().map(|letter| {
        let kind = |step: &Move| match step {
            Move::Commit(_) => 'C',
            Move::Open(_) => 'O',
            Move::Reveal(_) => 'R',
        };
        String::from_iter(letter.moves.iter().map(kind))
    });
    assert_eq!(Vec::from_iter(kinds), ["C", "O", "RC", "O", "RC", "O", "R"]);
    assert!(letters.iter().all(|letter| letter.to_string().len() < 1000));
    assert_ne!(outcome(&latest), Outcome::Unfinished);
}

#[test]
fn alternating_turns_of_many_commands_need_no_commitment() {
    let mut header = Header::new::<Tactics>(Seed::from(1));
    header.choose::<Tactics>("floors", "1");
    let (letters, latest) = play_out(header, ["default", "tower"]);

    let mut moves = letters.iter().flat_map(|letter| &letter.moves);
    assert!(moves.all(|step| matches!(step, Move::Open(_))));
    assert!(letters[0].moves.len() > 1);
    assert_ne!(outcome(&latest), Outcome::Unfinished);
}

#[test]
fn the_same_plan_is_never_sent_as_the_same_commitment() {
    let [one, other] = [invited().1, invited().1].map(|latest| sent(&latest).moves);

    assert!(matches!(one[..], [Move::Commit(_)]));
    assert_ne!(one, other);
}

#[test]
fn a_plan_cannot_be_changed_once_it_is_committed() {
    let ([host, guest], latest) = invited();
    let again = host.mailbox.give(&latest, plan(Order::Stand), "");
    assert!(matches!(again, Err(LetterError::NotDue)));

    let answer = sent(&guest.answer(&sent(&latest), "camper"));
    let mut reveal = sent(&host.answer(&answer, "camper"));
    let Move::Reveal(secret) = &mut reveal.moves[0] else {
        panic!("{reveal:?}");
    };
    secret.given.command = plan(Order::Stand);
    let error = refusal(&guest, &reveal);
    assert!(
        matches!(error, LetterError::Foul(Foul::FalseReveal)),
        "{error}"
    );
}

#[test]
fn a_second_window_cannot_replace_a_secret() {
    let host = Correspondent::default();
    let fresh = host.mailbox.invite(header("3"), "").unwrap();
    let first = host.mailbox.give(&fresh, plan(Order::Duck), "").unwrap();

    let second = host.mailbox.give(&fresh, plan(Order::Stand), "");
    assert!(matches!(second, Err(LetterError::MovedOn)));
    let reopened = host.mailbox.open(first.file.as_ref().unwrap()).unwrap();
    assert_eq!(sent(&reopened.unwrap()), sent(&first));
}

#[test]
fn a_letter_out_of_its_place_is_told_apart_and_changes_nothing() {
    let ([host, guest], latest) = invited();
    let (stranger, invitation) = (Correspondent::default(), sent(&latest));
    let answer = sent(&guest.answer(&invitation, "camper"));
    let too_late = sent(&stranger.answer(&invitation, "rusher"));
    let reveal = sent(&host.answer(&answer, "camper"));
    let second_answer = sent(&guest.answer(&reveal, "camper"));

    assert!(matches!(refusal(&host, &reveal), LetterError::Own));
    assert!(matches!(refusal(&guest, &invitation), LetterError::Stale));
    assert!(matches!(refusal(&host, &too_late), LetterError::Conflict));
    assert!(matches!(
        refusal(&stranger, &reveal),
        LetterError::Misdirected
    ));
    let elsewhere = Correspondent::default();
    assert!(matches!(refusal(&elsewhere, &reveal), LetterError::Unknown));

    let (repeated, receipt) = guest.mailbox.receive(reveal, "").unwrap();
    assert_eq!(
        (receipt, sent(&repeated)),
        (Receipt::Repeated, second_answer)
    );
}

#[test]
fn a_letter_that_breaks_the_rules_changes_nothing() {
    let ([host, guest], latest) = invited();
    let answer = sent(&guest.answer(&sent(&latest), "camper"));
    let changed = |change: fn(&mut Letter)| {
        let mut letter = answer.clone();
        change(&mut letter);
        refusal(&host, &letter).to_string()
    };

    assert!(changed(|letter| letter.moves.clear()).ends_with("out of turn"));
    assert!(changed(|letter| letter.moves.push(letter.moves[0].clone())).ends_with("out of turn"));
    assert!(changed(|letter| letter.digest = Default::default()).contains("another game here"));
    let illegal = changed(|letter| match &mut letter.moves[0] {
        Move::Open(given) => given.command = plan(Order::Wait(0)),
        other => panic!("{other:?}"),
    });
    assert!(
        illegal.ends_with("a wait lasts from 1 to 100 ticks"),
        "{illegal}"
    );
    assert_eq!(host.mailbox.receive(answer, "").unwrap().1, Receipt::New);
}

#[test]
fn either_side_can_concede_in_one_link() {
    for (side, expected) in [(0, Outcome::Lost), (1, Outcome::Won)] {
        let (players, mut latest) = invited();
        if side == 0 {
            latest = players[1].answer(&sent(&latest), "camper");
        }
        let (mailbox, concede) = (&players[side].mailbox, encode(&Command::Concede));
        let (due, _) = mailbox.receive(sent(&latest), "").unwrap();
        let conceded = mailbox.give(&due, concede, "").unwrap();
        let (told, _) = players[1 - side]
            .mailbox
            .receive(sent(&conceded), "")
            .unwrap();

        assert_eq!((&told.replay, outcome(&told)), (&conceded.replay, expected));
        assert_eq!((told.ticket.unanswered(), &told.sealed), (None, &None));
    }
}

#[test]
fn no_link_is_made_if_its_secret_cannot_be_stored() {
    let host = Correspondent::default();
    fs::write(host.home.path().join("matches"), "in the way").unwrap();

    let invited = host.mailbox.invite(header("3"), "");
    assert!(matches!(invited, Err(LetterError::Storage(_))));
}

#[test]
fn a_recording_keeps_its_name_and_is_made_again_if_it_is_lost() {
    let ([host, guest], latest) = invited();
    let (file, storage) = (latest.file.as_ref().unwrap(), &*host.mailbox.storage);
    library::rename(storage, file, "Grudge").unwrap();
    let answered = guest.answer(&sent(&latest), "camper");
    fs::remove_file(answered.file.as_ref().unwrap()).unwrap();

    let second = host.answer(&sent(&answered), "camper");
    let kept = storage.read_replay(file).unwrap();
    assert_eq!(
        (&*kept.header().name, kept.ticks()),
        ("Grudge", second.replay.ticks())
    );
    let remade = guest.answer(&sent(&second), "camper").file.unwrap();
    assert_eq!(
        storage.read_replay(&remade).unwrap().log_hash(),
        kept.log_hash()
    );

    library::delete(storage, file).unwrap();
    assert_eq!(Ticket::read(storage, latest.id).unwrap(), None);
}

#[test]
fn a_match_moves_with_the_library_and_an_older_copy_never_replaces_it() {
    let ([host, guest], latest) = invited();
    let (moved, zip) = (Correspondent::default(), |it: &Correspondent| {
        archive::export(&*it.mailbox.storage).unwrap().0
    });
    let standing = |it: &Correspondent| {
        let [entry] = <[_; 1]>::try_from(library::list(&*it.mailbox.storage).unwrap()).unwrap();
        entry.by_link.map(|standing| standing.round.0)
    };

    archive::import(&*moved.mailbox.storage, &zip(&host)).unwrap();
    moved.answer(&sent(&guest.answer(&sent(&latest), "camper")), "camper");
    archive::import(&*moved.mailbox.storage, &zip(&host)).unwrap();
    assert_eq!([standing(&host), standing(&moved)], [Some(0), Some(1)]);

    archive::import(&*host.mailbox.storage, &zip(&moved)).unwrap();
    assert_eq!(standing(&host), Some(1));
}

#[test]
fn of_a_quoted_thread_the_latest_link_is_taken() {
    let ([_host, guest], latest) = invited();
    let (invitation, other) = (sent(&latest), sent(&invited().1));
    let answer = sent(&guest.answer(&invitation, "camper"));

    let thread = format!("Here:\nhttps://example.org/#{answer}.\n\n> Ada wrote:\n> {invitation}");
    assert_eq!(thread.parse(), Ok(answer.clone()));
    assert_eq!(
        format!("{answer} {other}").parse::<Letter>(),
        Err(CodeError::Several)
    );
    let code = answer.to_string();
    let cut = format!("{invitation}\n{}", &code[..code.len() - 9]);
    assert_eq!(cut.parse::<Letter>(), Err(CodeError::CutShort(9)));
}
