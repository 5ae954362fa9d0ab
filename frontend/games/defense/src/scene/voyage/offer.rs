//! Taking a reward or buying in a shop: first a ware, and then, if it needs one, a blueprint in the
//! hand to fit it to or to give up for it.

use egui::{Align2, Key, Rect, RichText, Ui, vec2};
use sameseed_core::defense::{Card, Command, Destination, Good, Phase, Refusal, Ware};
use sameseed_core::{Game, Side};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, GAP, PADDING};

use super::{Deck, stalls};
use crate::description::Icon;
use crate::scene::cards::Exhibit;
use crate::scene::{icons, palette};
use crate::shortcuts;

/// The room over a card for what it is to the choice.
const CAPTION_HEIGHT: f32 = 24.0;

/// What a victory paid.
#[derive(Clone, Copy)]
pub struct Spoils {
    pub money: i32,
    pub hull: i32,
}

/// What has been chosen so far.
#[derive(Default)]
pub struct Offer {
    /// A place among the wares.
    pub chosen: usize,
    /// A place in the hand, once the ware is settled and needs one.
    pub held: Option<usize>,
}

impl Offer {
    /// Whether it shows the hand itself.
    pub fn is_picking_from_hand(&self) -> bool {
        self.held.is_some()
    }

    /// Shows the screen, and gives what is decided on it.
    pub fn show(&mut self, ui: &mut Ui, deck: &Deck, spoils: Option<Spoils>) -> Option<Command> {
        let (wares, cards) = (deck.run.wares(), deck.run.cards());
        match wares
            .get(self.chosen)
            .zip(self.held.filter(|held| *held < cards.len()))
        {
            Some((ware, held)) => self.settle(ui, deck, ware, held),
            None => {
                self.held = None;
                self.browse(ui, deck, spoils)
            }
        }
    }

    fn browse(&mut self, ui: &mut Ui, deck: &Deck, spoils: Option<Spoils>) -> Option<Command> {
        let (wares, is_shop) = (deck.run.wares(), deck.run.phase() == Phase::Shop);
        let (end, room) = heading(ui, deck);
        spoils
            .into_iter()
            .for_each(|spoils| paint_spoils(ui, end, spoils));
        if self.chosen < wares.len() {
            self.chosen = deck.step(
                ui,
                self.chosen,
                wares.len(),
                [Key::ArrowLeft, Key::ArrowRight],
            );
        }
        let clicked = match is_shop {
            true => stalls::shelves(ui, deck, room, self.chosen),
            false => stalls::spread(ui, deck, room, self.chosen),
        };
        self.chosen = clicked.unwrap_or(self.chosen);

        let (pass, take) = if is_shop {
            ("Leave", "Buy")
        } else {
            ("Take none", "Take it")
        };
        let ware = wares.get(self.chosen);
        let take = Button::new(take, Key::Enter)
            .primary()
            .enabled(ware.is_some());
        match deck.buttons(
            ui,
            [
                Button::new(pass, shortcuts::PASS)
                    .enabled(deck.run.check(Side::FIRST, &Command::Pass).is_ok()),
                take,
            ],
        ) {
            [true, _] => {
                self.chosen = 0;
                Some(Command::Pass)
            }
            [_, is_taken] => self.take(deck, ware.filter(|_| is_taken)?),
        }
    }

    /// Gives the command for a ware, unless a blueprint in the hand must be chosen first.
    fn take(&mut self, deck: &Deck, ware: &Ware) -> Option<Command> {
        let (cards, check) = (deck.run.cards(), |command: &Command| {
            deck.run.check(Side::FIRST, command)
        });
        let with = |card| command(ware, card);
        if let Good::Augment(_) = ware.good {
            self.held = cards
                .iter()
                .position(|card| check(&with(Some(card))).is_ok());
            return self.held.is_none().then(|| with(cards.first()));
        }
        self.held = (check(&with(None)) == Err(Refusal::HandFull)).then_some(0);
        self.held.is_none().then(|| with(None))
    }

    fn settle(&mut self, ui: &mut Ui, deck: &Deck, ware: &Ware, held: usize) -> Option<Command> {
        let (run, card) = (deck.run, &deck.run.cards()[held]);
        let verb = match ware.good {
            Good::Augment(augment) => {
                compare(ui, deck, ware, card, card.with(run.rules(), augment));
                "Fit it"
            }
            _ => {
                exchange(ui, deck, ware, card);
                "Exchange"
            }
        };
        let suits = |card: &Card| run.check(Side::FIRST, &command(ware, Some(card))).is_ok();
        let next = deck.pick_from_hand(ui, held, suits);

        let buttons = [
            Button::new("Back", Key::Escape),
            Button::new(verb, Key::Enter).primary(),
        ];
        let [is_back, is_agreed] = deck.buttons(ui, buttons);
        self.held = (!is_back).then_some(next);
        is_agreed.then(|| command(ware, run.cards().get(next)))
    }
}

/// The command that takes a ware, for or in place of a card that is `held`.
fn command(ware: &Ware, held: Option<&Card>) -> Command {
    let held = held.map(|card| card.key);
    match (&ware.good, held) {
        (Good::Blueprint(card), giving_up) => Command::Pick {
            blueprint: card.key,
            giving_up,
        },
        (Good::Augment(augment), Some(blueprint)) => Command::Fit {
            augment: *augment,
            blueprint,
        },
        (Good::Relic(key) | Good::Ship(key), _) => Command::Claim(*key),
        _ => Command::Repair,
    }
}

fn heading(ui: &mut Ui, deck: &Deck) -> (Rect, Rect) {
    let run = deck.run;
    let remark = match run.wares().first().map(|ware| &ware.good) {
        Some(Good::Ship(_)) => {
            return deck.heading(
                ui,
                "Choose your ship",
                "Each has its own hand, and its own rule.",
            );
        }
        Some(Good::Augment(_)) => "Take one augment.",
        Some(Good::Relic(_)) => "Take one relic. It lasts for the whole run.",
        _ => "Take one blueprint.",
    };
    match run.here().destination {
        Destination::Shop => deck.heading(ui, "Trading Post", "Buy whatever you can pay for."),
        Destination::Battle(_) if run.battle().is_some() => {
            deck.heading(ui, &format!("Battle {} won", run.battles_won()), remark)
        }
        _ => deck.heading(ui, "Your pick", remark),
    }
}

fn paint_spoils(ui: &Ui, line: Rect, Spoils { money, hull }: Spoils) {
    let mut at = line.right_center();
    for (icon, amount, name, ink) in [
        (Icon::Hull, hull, "hull", theme::GOOD),
        (Icon::Money, money, "money", palette::MONEY),
    ] {
        if amount > 0 {
            let text = format!("+{amount} {name}");
            at.x = lettering::paint(
                ui.painter(),
                at,
                Align2::RIGHT_CENTER,
                &text,
                Size::Label,
                ink,
            )
            .left();
            icons::paint(ui.painter(), icon, at - vec2(PADDING, 0.0));
            at.x -= icons::SIDE + 3.0 * GAP;
        }
    }
}

/// Draws a plate under each caption, and gives their places.
fn plates<const COUNT: usize>(
    ui: &Ui,
    room: Rect,
    captions: [(&str, egui::Color32); COUNT],
) -> [Rect; COUNT] {
    let places = stalls::places(room.with_min_y(room.top() + CAPTION_HEIGHT), COUNT);
    std::array::from_fn(|nth| {
        let (place, (caption, ink)) = (places[nth], captions[nth]);
        panels::plate(ui.painter(), place, theme::PANEL, ink);
        lettering::paint(
            ui.painter(),
            place.center_top() - vec2(0.0, GAP),
            Align2::CENTER_BOTTOM,
            caption,
            Size::Label,
            ink,
        );
        place
    })
}

/// Shows an augment, and a card before and `after` it.
fn compare(ui: &mut Ui, deck: &Deck, ware: &Ware, card: &Card, after: Result<Card, Refusal>) {
    let rules = deck.run.rules();
    let remark = format!(
        "Choose a blueprint below. Each takes up to {}.",
        rules.run.augments.get()
    );
    let (_, room) = deck.heading(ui, "Fit the augment", &remark);
    let verdict = if after.is_ok() {
        theme::GOOD
    } else {
        theme::BAD
    };
    let [first, second, third] = plates(
        ui,
        room,
        [
            ("Augment", theme::FAINT),
            ("Before", theme::FAINT),
            ("After", verdict),
        ],
    );

    let before = Exhibit::of_card(rules, card);
    Exhibit::of_good(rules, &ware.good).show(ui, first);
    before.show(ui, second);
    match &after {
        Ok(card) => {
            let mut after = Exhibit::of_card(rules, card);
            after.description = after.description.improving_on(&before.description);
            after.show(ui, third);
        }
        Err(refusal) => {
            let reason = RichText::new(sentence(&refusal.to_string())).color(theme::BAD);
            panels::region(ui, "no fit", third.shrink(PADDING)).label(reason);
        }
    }
}

fn exchange(ui: &mut Ui, deck: &Deck, ware: &Ware, card: &Card) {
    let (_, room) = deck.heading(
        ui,
        "Your hand is full",
        "Choose a blueprint below to give up, with its augments.",
    );
    let [new, old] = plates(
        ui,
        room,
        [("You take", theme::GOOD), ("You give up", theme::BAD)],
    );
    Exhibit::of_good(deck.run.rules(), &ware.good).show(ui, new);
    Exhibit::of_card(deck.run.rules(), card).show(ui, old);
}
