//! The camp's second page: the party, one member's pack, and the market.

use egui::{Align2, Key, Rect, Ui};
use sameseed_core::tactics::{Command, Slot, Tactics, Unit};
use sameseed_core::{Game, Side};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{keys, panels};

use super::errands::{self, Choice, Errand};
use super::{BACKDROP, market};
use crate::scene::art::Art;
use crate::scene::list::{self, Entry};
use crate::scene::{cards, menus};

/// Where the second and the third column begin, as shares of the width.
const SPLITS: [f32; 2] = [0.25, 0.6];
/// The room under the market for what its chosen entry means.
const ABOUT_HEIGHT: f32 = 56.0;

/// What the player is looking at.
#[derive(Default)]
pub struct Outfit {
    /// The column that the keys are in, and their row in each.
    column: Column,
    pub member: usize,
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

impl Outfit {
    /// Whether a menu is open.
    pub fn is_on_an_errand(&self) -> bool {
        self.errand.is_some()
    }

    /// Follows what was `chosen` in the columns, or else shows any open menu. Gives what is ordered.
    pub fn settle(
        &mut self,
        ui: &mut Ui,
        state: &Tactics,
        chosen: Option<Choice>,
    ) -> Option<Command> {
        match chosen.or_else(|| self.run_errand(ui, state))? {
            Choice::Open(errand) => self.errand = Some((errand, 0)),
            Choice::Order(command) => {
                self.errand = None;
                return Some(command);
            }
        }
        None
    }

    /// Fills `place`, and gives what is chosen.
    pub fn columns(&mut self, ui: &mut Ui, place: Rect, state: &Tactics) -> Option<Choice> {
        let [second, third] = SPLITS.map(|share| egui::lerp(place.x_range(), share).round());
        let party = place.with_max_x(second - GAP);
        let pack = place.with_min_x(second).with_max_x(third - GAP);
        let market = place.with_min_x(third);
        self.steer(ui, [pack, market]);

        self.party(&mut panels::panel(ui, "party", party), state);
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

    fn party(&mut self, ui: &mut Ui, state: &Tactics) {
        let (party, most) = (state.party(), state.rules().party.most.get());
        panels::section(ui, &format!("Party {}/{most}", party.len()));
        let entry = |(index, unit): (usize, &Unit)| Entry {
            figure: match unit.kind(state.rules()).traits.promotions.first() {
                Some(&class)
                    if state
                        .check(
                            Side::FIRST,
                            &Command::Promote {
                                unit: unit.id,
                                class,
                            },
                        )
                        .is_ok() =>
                {
                    "Promote".into()
                }
                _ => String::new(),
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
        cards::heading(ui, state, unit, Side::FIRST, unit.stats.health);
        cards::about(ui, rules, unit);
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
        panels::section(ui, "Market");
        let (entries, room) = (
            market::entries(ui.ctx(), state, unit),
            ui.available_rect_before_wrap(),
        );
        let (list, about) = room.split_top_bottom_at_y(room.bottom() - ABOUT_HEIGHT);
        let row = (self.column == Column::Market).then_some(&mut self.ware);
        let chosen = list::show(
            &mut panels::region(ui, "wares", list),
            "market",
            &entries,
            row,
        );

        let pack = cards::items(&Art::common(ui.ctx()), state.rules(), unit, drop);
        let text = match self.column {
            Column::Market => entries.get(self.ware).map(|entry| &entry.about),
            Column::Pack => pack.get(self.item).map(|entry| &entry.about),
            Column::Party => None,
        };
        let about = &mut panels::region(ui, "about", about.with_min_y(about.top() + GAP));
        about.label(theme::note(text.map_or("", String::as_str)).color(theme::TEXT));
        chosen
    }

    fn run_errand(&mut self, ui: &mut Ui, state: &Tactics) -> Option<Choice> {
        let (errand, row) = self.errand.as_mut()?;
        let menu = errands::menu(ui.ctx(), state, state.party().get(self.member)?, *errand)?;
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
