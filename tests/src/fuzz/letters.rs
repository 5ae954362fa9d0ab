//! Fuzzes a match by link. The first byte chooses how far a sound match has come, and the rest is a letter.

use std::fs;
use std::sync::LazyLock;

use sameseed_core::games::Breach;
use sameseed_session::net::by_link::{Letter, Ticket};
use sameseed_session::net::protocol::{decode, encode};

use crate::breach::for_two;
use crate::correspondents::{Correspondent, sent};
use crate::fuzz::Target;

const LETTERS: usize = 5;

pub const TARGET: Target = Target {
    name: "letter",
    run,
    seeds: || {
        let seed = |(nth, (_, letter)): (u8, &Step)| [vec![nth], encode(letter)].concat();
        (0..).zip(STEPS.iter()).map(seed).collect()
    },
};

/// A receiver's ticket, and the letter that it is waiting for.
type Step = (Option<String>, Letter);

static STEPS: LazyLock<Vec<Step>> = LazyLock::new(|| {
    let (players, mut header) = (<[Correspondent; 2]>::default(), for_two(1));
    header.choose::<Breach>("turns", "2");
    let invited = players[0].mailbox.invite(header, "").unwrap();
    let mut latest = players[0]
        .mailbox
        .let_bot_play(&invited, "rusher", "")
        .unwrap();

    let receivers = players.iter().cycle().skip(1).take(LETTERS);
    let step = |receiver: &Correspondent| {
        let (letter, ticket) = (sent(&latest), ticket_of(receiver, &sent(&latest)));
        latest = receiver.answer(&letter, "rusher");
        (ticket, letter)
    };
    receivers.map(step).collect()
});

fn ticket_of(player: &Correspondent, letter: &Letter) -> Option<String> {
    fs::read_to_string(player.home.path().join(Ticket::name(letter.id))).ok()
}

fn run(input: &[u8]) {
    let Some((&nth, bytes)) = input.split_first() else {
        return;
    };
    let (Some((ticket, due)), Some(letter)) = (STEPS.get(usize::from(nth)), decode(bytes)) else {
        return;
    };
    let player = Correspondent::default();
    if let Some(text) = ticket {
        Ticket::absorb(&*player.mailbox.storage, due.id, text).unwrap();
    }

    match player.mailbox.receive(letter, "") {
        Ok((latest, _)) => _ = player.mailbox.open(&latest.file.unwrap()).unwrap().unwrap(),
        Err(_) => assert_eq!(ticket_of(&player, due), *ticket),
    }
}
