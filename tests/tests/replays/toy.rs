//! A tiny game with secret simultaneous turns and a real-time phase, to show that the kernel serves
//! those. Its leaky variant reads something outside its state, to show that the kernel notices.

use std::sync::atomic::{AtomicU32, Ordering};

use sameseed_ai::{Bot, BotKind, Bots};
use sameseed_core::replay::{Damage, Header, Limit, ReadError, Replay, Seat};
use sameseed_core::rules::{Edition, Rules, RulesError, Whole};
use sameseed_core::*;
use sameseed_gen::{Generate, GenerateError};
use serde::{Deserialize, Serialize};

use crate::{bot_game, properties};

static OUTSIDE_WORLD: AtomicU32 = AtomicU32::new(0);

#[derive(Clone, Serialize, Deserialize)]
struct AuctionRules {
    clock_ticks: Whole<1, 100>,
}

impl Rules for AuctionRules {
    const EDITIONS: &'static [Edition] = &[Edition {
        id: "auction-1",
        toml: "clock_ticks = 30",
    }];

    fn validate(&self) -> Result<(), RulesError> {
        Ok(())
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0} is too much")]
struct TooMuch(u32);

/// A lot is generated, both sides bid in secret, and either may raise while the clock runs down.
#[derive(Clone)]
struct Auction<const LEAKY: bool> {
    clock_ticks: u32,
    lot: Option<u32>,
    bids: [Option<u32>; 2],
    ticks: u32,
    takings: u32,
}

impl<const LEAKY: bool> Game for Auction<LEAKY> {
    const NAME: &'static str = "auction";
    const SIDES: u8 = 2;

    type Rules = AuctionRules;
    type Request = u32;
    type Content = u32;
    type Command = u32;
    type Refusal = TooMuch;
    type Event = ();
    type View<'a> = Option<u32>;

    fn new(setup: &Setup<AuctionRules>) -> Result<Self, OptionError> {
        Ok(Self {
            clock_ticks: setup.rules.clock_ticks.count(),
            lot: None,
            bids: [None; 2],
            ticks: 0,
            takings: 0,
        })
    }

    fn awaits(&self) -> Awaits<u32> {
        let both = Sides::only(Side(0)).with(Side(1));
        match (self.lot, self.bids) {
            (None, _) => Awaits::Content(self.ticks),
            (_, [None, None]) => Awaits::Sides(both),
            (_, [None, _]) => Awaits::Sides(Sides::only(Side(0))),
            (_, [_, None]) => Awaits::Sides(Sides::only(Side(1))),
            _ => Awaits::Clock(both),
        }
    }

    fn check_content(&self, lot: &u32) -> Result<(), TooMuch> {
        (*lot < 100).then_some(()).ok_or(TooMuch(*lot))
    }

    fn install(&mut self, lot: &u32, _: &mut Vec<()>) {
        self.lot = Some(*lot);
    }

    fn check(&self, _: Side, bid: &u32) -> Result<(), TooMuch> {
        self.check_content(bid)
    }

    fn apply(&mut self, side: Side, bid: &u32, _: &mut Vec<()>) {
        self.bids[usize::from(side.0)] = Some(*bid);
    }

    fn tick(&mut self, events: &mut Vec<()>) {
        self.ticks += 1;
        if self.ticks.is_multiple_of(self.clock_ticks) {
            self.takings +=
                self.lot.take().unwrap() * self.bids.into_iter().flatten().max().unwrap();
            self.bids = [None; 2];
            events.push(());
        }
        if LEAKY && self.ticks == 45 {
            self.takings += OUTSIDE_WORLD.fetch_add(1, Ordering::Relaxed);
        }
    }

    fn is_milestone((): &()) -> bool {
        true
    }

    fn parts(&self, parts: &mut impl Parts) {
        parts.part("sale", &(self.lot, self.bids, self.ticks));
        parts.part("takings", &self.takings);
    }

    fn view(&self, side: Side) -> Option<u32> {
        self.bids[usize::from(side.0)]
    }

    fn summary(&self) -> Summary {
        Summary {
            outcome: Outcome::Unfinished,
            figures: vec![("takings", self.takings.into())],
        }
    }

    fn board(&self) -> String {
        format!("{:?}", self.lot)
    }

    fn check_invariants(&self) -> Result<(), BrokenInvariant> {
        BrokenInvariant::unless(self.lot < Some(100), "a lot is under 100")
    }
}

impl<const LEAKY: bool> Generate for Auction<LEAKY> {
    fn generate(setup: &Setup<AuctionRules>, ticks: &u32) -> Result<u32, GenerateError> {
        Ok(setup.seed.stream(ticks).below(100))
    }
}

struct Bidder(Rng);

impl<const LEAKY: bool> Bot<Auction<LEAKY>> for Bidder {
    fn act(&mut self, own_bid: &Option<u32>) -> Option<u32> {
        (own_bid.is_none() || self.0.below(20) == 0).then(|| self.0.below(100))
    }
}

impl<const LEAKY: bool> Bots for Auction<LEAKY> {
    const BOTS: &'static [BotKind<Self>] = &[BotKind {
        name: "default",
        about: "Bids at random",
        new: |rng| Box::new(Bidder(rng)),
    }];

    fn random_command(_: &Option<u32>, rng: &mut Rng) -> u32 {
        rng.below(200)
    }
}

type Sound = Auction<false>;

crate::test_properties!(Sound);

fn recorded(steps: &[Step<Sound>]) -> Recorder<Sound> {
    let mut recorder = Recorder::new(Header::new::<Sound>(Seed::from(1))).unwrap();
    for step in steps {
        recorder.record(step, &mut (), &mut Vec::new()).unwrap();
    }
    recorder
}

/// A well-framed file that holds these records.
fn forged(records: &[u8]) -> Result<Replay, ReadError> {
    let (mut file, mut appender) = recorded(&[]).open_replay().to_appendable_bytes();
    appender.append(records, &mut file);
    Replay::from_bytes(&file)
}

#[test]
fn a_leak_is_caught_at_the_next_checkpoint_and_its_part_is_named() {
    let replay = bot_game::<Auction<true>>(1, 200);
    let fault = Playback::<Auction<true>>::new(replay).unwrap().verify();

    insta::assert_snapshot!(fault.unwrap_err(), @r"hash mismatch at tick 74 in takings (last good: tick 36)");
}

#[test]
fn simultaneous_turns_may_come_in_either_order_but_only_once() {
    let [lot, first, second] = [
        Step::Content(5),
        Step::Command(Side(0), 1),
        Step::Command(Side(1), 2),
    ];
    let in_order = recorded(&[lot.clone(), first.clone(), second.clone()]);
    let reversed = recorded(&[lot.clone(), second, first.clone()]);
    assert_eq!(in_order.simulation().hash(), reversed.simulation().hash());

    let again = recorded(&[lot, first]).simulation().check(Side(0), &3);
    assert_eq!(again, Err(Refused::NotAwaited("another side")));
}

#[test]
fn an_audit_catches_content_that_verifies_but_is_not_the_seeds() {
    let genuine = Sound::generate(recorded(&[]).simulation().setup(), &0).unwrap();
    let replay = recorded(&[Step::Content((genuine + 1) % 100)]).closed_replay();

    assert!(
        Playback::<Sound>::new(replay.clone())
            .unwrap()
            .verify()
            .is_ok()
    );
    assert_eq!(
        sameseed::audit::<Sound>(replay),
        Err(sameseed::AuditError::Content(Tick(1)))
    );
}

#[test]
fn a_logged_step_is_checked_like_a_live_one() {
    let fault = |records| {
        Playback::<Sound>::new(forged(records).unwrap())
            .unwrap()
            .verify()
    };

    insta::assert_snapshot!(fault(&[2, 1, 200]).unwrap_err(), @r"refused command at tick 1: 200 is too much");
    insta::assert_snapshot!(fault(&[0, 1]).unwrap_err(), @"refused command at tick 1: the game awaits generated content");
    insta::assert_snapshot!(fault(&[2, 2, 1, 1]).unwrap_err(), @"refused command at tick 1: this build does not know the command");
}

#[test]
fn a_small_file_cannot_claim_a_long_game_or_shed_its_checkpoints() {
    let billions = forged(&[0, 252, 255, 255, 255, 255]);
    assert_eq!(billions, Err(ReadError::Limit(Limit::Ticks)));

    let Err(ReadError::Damaged { damage, .. }) = forged(&[0, 101]) else {
        panic!("101 ticks need a checkpoint");
    };
    assert_eq!(damage, Damage::Checkpoints);
}

/// The file that a killed process leaves of a short game.
fn open_file(change: impl FnOnce(&mut Header)) -> Vec<u8> {
    let bids = [Step::Command(Side(0), 7), Step::Command(Side(1), 9)];
    let steps = [&[Step::Content(5)], &bids[..], &vec![Step::Clock; 30]].concat();
    let mut header = Header::new::<Sound>(Seed::from(1));
    header.build = "1.2.3".into();
    change(&mut header);

    let mut recorder = Recorder::<Sound>::new(header).unwrap();
    properties::play_on(&mut recorder, &steps, steps.len())
}

#[test]
fn the_file_format_is_pinned() {
    let file = open_file(|header| header.hand_over(Tick(2), Side(1), Seat::Bot("b".into())));
    let lines: Vec<_> = file.chunks(24).map(sameseed_tests::hex).collect();
    sameseed_tests::golden().bind(|| insta::assert_snapshot!("file-format-2", lines.join("\n")));
}

#[test]
fn the_first_format_is_read_as_the_same_recording() {
    let path = crate::golden::folder("golden").join("file-format.snap");
    let snapshot = insta::Snapshot::from_file(&path).unwrap();
    let pairs = snapshot.as_text().unwrap().to_string();
    let byte = |pair| u8::from_str_radix(pair, 16).unwrap();
    let first = Vec::from_iter(pairs.split_whitespace().map(byte));

    let read = Replay::from_bytes(&first).unwrap();
    assert_eq!(read, Replay::from_bytes(&open_file(|_| ())).unwrap());
    assert!(!read.is_cut());
}
