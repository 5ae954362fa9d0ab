//! The camp between floors: the party, one member's pack, and what gold can buy.

use egui::{Align2, Color32, Context, Key, Rect, Ui, vec2};
use sameseed_core::tactics::{Command, Event, Item, Slot, Swap, Tactics, Unit, UnitId};
use sameseed_core::{Game, Side};
use sameseed_ui::button::Button;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, PADDING, grouped};
use sameseed_ui::{caps, keys, panels};

use super::art::Art;
use super::list::{self, Entry, Menu};
use super::show::Spoils;
use super::{cards, menus};
use crate::shortcuts;

const LARGEST: egui::Vec2 = vec2(1120.0, 680.0);
const BAR_HEIGHT: f32 = CONTROL_HEIGHT + 2.0 * PADDING;
const BACKDROP: Color32 = Color32::from_black_alpha(190);
/// Where the second and the third column begin, as shares of the width.
const SPLITS: [f32; 2] = [0.27, 0.62];

/// What the player is looking at in camp.
#[derive(Default)]
pub struct Camp {
    /// The column that the keys are in, and their row in each.
    column: Column,
    member: usize,
    item: usize,
    ware: usize,
    /// The open menu, and the row in that.
    errand: Option<(Errand, usize)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Column {
    #[default]
    Party,
    Pack,
    Market,
}

/// What is being decided about an item.
#[derive(Clone, Copy)]
enum Errand {
    Use(Slot),
    Recipient(Slot),
    Exchange(Swap),
}

#[derive(Clone, Copy)]
enum Choice {
    Open(Errand),
    Order(Command),
}

impl Camp {
    /// Turns to whoever has just been dealt with, for someone who can only watch.
    pub fn attend(&mut self, state: &Tactics, events: &[Event]) {
        let subject = events.iter().find_map(|event| match *event {
            Event::Bought {
                unit, gold: 1.., ..
            }
            | Event::Sold { unit, .. }
            | Event::Recruited(unit) => Some(unit),
            _ => None,
        });
        let place = state
            .party()
            .iter()
            .position(|unit| Some(unit.id) == subject);
        self.member = place.unwrap_or(self.member);
    }

    /// Covers the screen, and gives what is ordered. It has buttons only if it `has_keys`.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &Tactics,
        spoils: &Spoils,
        has_keys: bool,
    ) -> Option<Command> {
        let screen = ui.max_rect();
        let place =
            Rect::from_center_size(screen.center(), screen.shrink(PADDING).size().min(LARGEST));
        ui.painter().rect_filled(screen, 0.0, BACKDROP);

        let mut beneath = panels::layer(ui, "camp", has_keys && self.errand.is_none());
        let (top, rest) = place.split_top_bottom_at_y(place.top() + BAR_HEIGHT);
        let (middle, bottom) =
            rest.split_top_bottom_at_y(rest.bottom() - if has_keys { BAR_HEIGHT } else { 0.0 });
        heading(
            &mut panels::panel(&mut beneath, "camp heading", top),
            state,
            spoils,
        );
        let chosen = self.columns(&mut beneath, middle.shrink2(vec2(0.0, GAP)), state, spoils);
        let climbs = has_keys && footer(&mut panels::panel(&mut beneath, "camp footer", bottom));

        match chosen.or_else(|| self.run_errand(ui, state)) {
            Some(Choice::Open(errand)) => self.errand = Some((errand, 0)),
            Some(Choice::Order(command)) => {
                self.errand = None;
                return Some(command);
            }
            None => {}
        }
        climbs.then_some(Command::Climb)
    }

    fn columns(
        &mut self,
        ui: &mut Ui,
        place: Rect,
        state: &Tactics,
        spoils: &Spoils,
    ) -> Option<Choice> {
        let [second, third] = SPLITS.map(|share| egui::lerp(place.x_range(), share).round());
        let party = place.with_max_x(second - GAP);
        let pack = place.with_min_x(second).with_max_x(third - GAP);
        let market = place.with_min_x(third);
        self.steer(ui, [pack, market]);

        self.party(&mut panels::panel(ui, "party", party), state, spoils);
        let unit = state.party().get(self.member)?;
        let item = self.pack(&mut panels::panel(ui, "pack", pack), state, unit);
        let ware = self.market(&mut panels::panel(ui, "market", market), state, unit);
        item.map(|slot| Choice::Open(Errand::Use(slot)))
            .or(ware.map(Choice::Order))
    }

    /// Moves between columns by the arrows. The mouse chooses a member only by a click, so that it
    /// can cross the party on its way to the market.
    fn steer(&mut self, ui: &Ui, [pack, market]: [Rect; 2]) {
        let is_over =
            |place| ui.is_enabled() && list::mouse_moved(ui) && ui.rect_contains_pointer(place);
        let (left, right) = (
            keys::pressed(ui, Key::ArrowLeft),
            keys::pressed(ui, Key::ArrowRight),
        );
        self.column = match self.column {
            _ if is_over(pack) => Column::Pack,
            _ if is_over(market) => Column::Market,
            _ if list::cancelled(ui) => Column::Party,
            Column::Party if right || list::confirmed(ui) => Column::Pack,
            Column::Pack if left => Column::Party,
            Column::Pack if right => Column::Market,
            Column::Market if left => Column::Pack,
            column => column,
        };
    }

    fn party(&mut self, ui: &mut Ui, state: &Tactics, spoils: &Spoils) {
        let (party, most) = (state.party(), state.rules().party.most.get());
        panels::section(ui, &format!("Party {}/{most}", party.len()));
        let entry = |(index, unit): (usize, &Unit)| Entry {
            figure: if spoils.promoted.contains(&unit.id) {
                "Level up".into()
            } else {
                String::new()
            },
            ..menus::member(ui.ctx(), state.rules(), unit, index)
        };
        let entries: Vec<_> = party.iter().enumerate().map(entry).collect();

        let has_keys = self.column == Column::Party;
        let clicked = list::show_fixed(ui, "party", &entries, &mut self.member, has_keys);
        self.member = clicked.unwrap_or(self.member);
    }

    fn pack(&mut self, ui: &mut Ui, state: &Tactics, unit: &Unit) -> Option<Slot> {
        let rules = state.rules();
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        cards::heading(ui, rules, unit, Side::FIRST, unit.stats.health);
        ui.label(theme::note(&unit.kind(rules).about));
        cards::stats(ui, rules, unit, Side::FIRST);
        ui.add_space(GAP / 2.0);
        panels::section(
            ui,
            &format!("Pack {}/{}", unit.items.len(), rules.party.items.get()),
        );

        let entries = cards::items(&Art::common(ui.ctx()), rules, unit, |slot| slot);
        list::show(
            ui,
            "pack",
            &entries,
            (self.column == Column::Pack).then_some(&mut self.item),
        )
    }

    fn market(&mut self, ui: &mut Ui, state: &Tactics, unit: &Unit) -> Option<Command> {
        panels::section(ui, "Arms and recruits");
        let mut entries = wares(ui.ctx(), state, unit);
        entries.extend(recruits(ui.ctx(), state));
        for entry in &mut entries {
            entry.is_allowed = state.check(Side::FIRST, &entry.value).is_ok();
        }
        list::show(
            ui,
            "market",
            &entries,
            (self.column == Column::Market).then_some(&mut self.ware),
        )
    }

    fn run_errand(&mut self, ui: &mut Ui, state: &Tactics) -> Option<Choice> {
        let (errand, row) = self.errand.as_mut()?;
        let menu = menu(ui.ctx(), state, state.party().get(self.member)?, *errand)?;
        let screen = ui.max_rect();
        ui.painter().rect_filled(screen, 0.0, BACKDROP);
        let outside = ui.interact(screen, egui::Id::unique("outside"), egui::Sense::CLICK);
        let choice = menu.show(ui, screen.center(), Align2::CENTER_CENTER, row);
        if outside.clicked() || list::cancelled(ui) || keys::pressed(ui, Key::Escape) {
            self.errand = None;
        }
        choice
    }
}

fn heading(ui: &mut Ui, state: &Tactics, spoils: &Spoils) {
    let progress = state.progress();
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        lettering::label(ui, "Camp", Size::Heading, theme::ACCENT);
        let paid = spoils
            .gold
            .map_or_else(String::new, |gold| format!(", for {} gold", grouped(gold)));
        ui.add_space(GAP);
        ui.label(format!(
            "Floor {} is cleared{paid}. Every wound is healed.",
            progress.floor
        ));
        panels::from_right(ui, |ui| {
            lettering::label(ui, &grouped(progress.gold), Size::Heading, theme::TEXT);
            Art::common(ui.ctx()).get("gold").add(ui, 3.0);
        });
    });
}

/// Shows the keys, and says whether the party is to climb on.
fn footer(ui: &mut Ui) -> bool {
    panels::row(ui, CONTROL_HEIGHT, |ui| {
        for (caps, meaning) in [
            ("< > ^ _", "choose"),
            ("{tactics.select}", "buy, hire or use"),
            ("{tactics.back}", "back"),
            ("Esc", "menu"),
        ] {
            caps::hint(ui, caps, meaning);
        }
        panels::from_right(ui, |ui| {
            Button::new("Climb on", shortcuts::END_TURN)
                .primary()
                .show(ui)
        })
    })
}

/// The weapons on sale that a unit can wield, the cheapest first.
fn wares(context: &Context, state: &Tactics, unit: &Unit) -> Vec<Entry<Command>> {
    let (art, rules) = (Art::common(context), state.rules());
    let mut wares: Vec<_> = state
        .wares()
        .filter(|(_, weapon)| unit.kind(rules).wields.contains(&weapon.kind))
        .collect();
    wares.sort_by_key(|(_, weapon)| (weapon.kind, weapon.cost));

    let entries = wares.into_iter().map(|(key, weapon)| {
        let buy = Command::Buy {
            unit: unit.id,
            weapon: key,
        };
        let mut entry = Entry::item(&art, rules, Item::new(rules, key), buy);
        entry.note += &format!(", {} uses", weapon.uses.get());
        Entry {
            figure: price(weapon.cost.count()),
            ..entry
        }
    });
    entries.collect()
}

fn recruits(context: &Context, state: &Tactics) -> impl Iterator<Item = Entry<Command>> {
    state.camp().recruits.iter().map(|(unit, gold)| {
        let entry = menus::member(context, state.rules(), unit, Command::Recruit(unit.id));
        let stats = unit.stats;
        let power = stats.attack.max(stats.magic);
        Entry {
            label: format!("{}, {}", entry.label, entry.note.to_lowercase()),
            note: format!(
                "Health {}, power {power}, speed {}, defence {}",
                stats.health, stats.speed, stats.defence
            ),
            figure: price(*gold),
            ..entry
        }
    })
}

fn price(gold: u32) -> String {
    format!("{} gold", grouped(gold))
}

fn menu(context: &Context, state: &Tactics, owner: &Unit, errand: Errand) -> Option<Menu<Choice>> {
    let (rules, unit) = (state.rules(), owner.id);
    let member = |id: UnitId| state.party().iter().find(|unit| unit.id == id);
    Some(match errand {
        Errand::Use(slot) => {
            let item = owner.item(slot)?;
            let equip = Command::Equip { unit, slot };
            let sell = Entry::new("Sell", Choice::Order(Command::Sell { unit, slot }));
            let entries = [
                Entry::new("Equip", Choice::Order(equip))
                    .allowed(state.check(Side::FIRST, &equip).is_ok()),
                Entry::new("Trade", Choice::Open(Errand::Recipient(slot))),
                Entry {
                    figure: price(state.resale(item)),
                    ..sell
                },
            ];
            Menu::new(&rules.weapons[&item.weapon].name, entries)
        }
        Errand::Recipient(slot) => {
            let entry = |other: &Unit| {
                let swap = Swap {
                    with: other.id,
                    give: Some(slot),
                    take: None,
                };
                menus::member(context, rules, other, Choice::Open(Errand::Exchange(swap)))
            };
            Menu::new(
                "Give it to whom?",
                state
                    .party()
                    .iter()
                    .filter(|other| other.id != unit)
                    .map(entry),
            )
        }
        Errand::Exchange(swap) => {
            let take = |take| {
                Choice::Order(Command::Trade {
                    unit,
                    swap: Swap { take, ..swap },
                })
            };
            Menu::new(
                "And take what?",
                menus::item_or_nothing(&Art::common(context), rules, member(swap.with)?, take),
            )
        }
    })
}
