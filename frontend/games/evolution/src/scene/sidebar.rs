//! The column on the left: how the game stands, the coming wave, and the grid of designs.

use egui::{Align2, Id, Rect, RichText, Sense, Ui, Vec2, vec2};
use sameseed_core::defense::Battle;
use sameseed_core::defense::rules::Resource;
use sameseed_core::evolution::{Command, Evolution, Herd, Phase};
use sameseed_defense::description::Icon;
use sameseed_defense::scene::hud::{Answer, Pace, prose};
use sameseed_defense::scene::view::Focus;
use sameseed_defense::scene::{icons, models, palette};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP, grouped};
use sameseed_ui::tool::Tool;
use sameseed_ui::{meters, panels};

use super::tray::Tray;
use super::{anatomy, parting, wording};
use crate::shortcuts;

const WIDTH: f32 = 316.0;
const ROW_HEIGHT: f32 = 24.0;
const PORTRAIT: f32 = 60.0;
const LIVES_SHARE: f32 = 0.56;

/// What it leaves of the screen.
pub fn beside(screen: Rect) -> Rect {
    screen.with_min_x(screen.left() + WIDTH)
}

/// What it shows.
pub struct Sidebar<'a> {
    pub game: &'a Evolution,
    pub battle: &'a Battle,
    pub focus: Focus,
    pub tray: &'a Tray,

    /// A viewer has none.
    pub pace: Option<&'a mut Pace>,
}

impl Sidebar<'_> {
    /// Shows it. It also gives any discard or sale, and says whether the laboratory is asked for.
    pub fn show(mut self, ui: &mut Ui, screen: Rect) -> (Answer, Option<Command>, bool) {
        let ui = &mut panels::panel(ui, "sidebar", screen.with_max_x(screen.left() + WIDTH));
        ui.spacing_mut().item_spacing.y = GAP * 0.75;
        let is_playing = self.pace.is_some();
        self.heading(ui);
        self.stores(ui);
        let started = self.pace.take().and_then(|pace| {
            let (_, place) = ui.allocate_space(vec2(ui.available_width(), CONTROL_HEIGHT));
            pace.show(ui, place, self.battle)
        });

        self.wave(ui);
        let wants_lab = Tool::new(
            "Laboratory: what did it find?",
            shortcuts::LABORATORY,
            "See how each wave was bred, and what weakness it is aimed at.",
        )
        .width(ui.available_width())
        .show(ui);

        panels::section(ui, "Designs");
        let (answer, foot) = self.tray.show(ui, self.game, self.focus, is_playing);
        let selected = self.focus.selected.filter(|_| is_playing);
        let parted = parting::show(&mut panels::region(ui, "foot", foot), self.game, selected);
        (
            Answer {
                wish: started.or(answer.wish),
                ..answer
            },
            parted,
            wants_lab,
        )
    }

    fn heading(&self, ui: &mut Ui) {
        let is_over = matches!(self.game.phase(), Phase::Won | Phase::Lost);
        let number = if is_over {
            self.battle.waves_begun()
        } else {
            self.battle.tally().waves + 1
        };
        panels::row(ui, ROW_HEIGHT + GAP / 2.0, |ui| {
            lettering::label(ui, &format!("Wave {number}"), Size::Heading, theme::TEXT);
            panels::from_right(ui, |ui| {
                let score = lettering::label(
                    ui,
                    &grouped(self.game.score().unsigned_abs()),
                    Size::Label,
                    theme::ACCENT,
                );
                panels::explain(
                    ui,
                    &score,
                    "Score",
                    "It grows with the points of every creep that you destroy.",
                );
                ui.label(theme::note("Score"));
            });
        });
    }

    fn stores(&self, ui: &mut Ui) {
        let (economy, rules) = (self.battle.economy(), self.game.rules());
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
        let (lives, materials) = row.split_left_right_at_fraction(LIVES_SHARE);
        let (painter, indent) = (ui.painter().clone(), vec2(icons::SIDE + GAP / 2.0, 0.0));
        let write = |at, text: &str, ink| {
            lettering::paint(&painter, at, Align2::LEFT_CENTER, text, Size::Label, ink)
        };

        let (bar, full) = (
            lives.with_min_x(lives.left() + indent.x),
            rules.game.lives.get(),
        );
        icons::paint(
            &painter,
            Icon::Hull,
            lives.left_center() + Vec2::X * icons::SIDE / 2.0,
        );
        meters::trailing_bar(
            &painter,
            Id::unique("lives"),
            bar,
            economy.hull as f32 / full as f32,
            palette::HULL,
        );
        write(
            bar.left_center() + vec2(GAP, -1.0),
            &format!("{}/{full}", economy.hull),
            theme::TEXT,
        );

        let start = materials.left_center() + Vec2::X * 1.5 * GAP;
        icons::paint(
            &painter,
            Icon::Resource(Resource::Materials),
            start + Vec2::X * icons::SIDE / 2.0,
        );
        write(
            start + indent,
            &grouped(economy.stock.materials.unsigned_abs()),
            palette::MATERIALS,
        );

        let [small, large] = [&rules.combat.small, &rules.combat.large].map(|size| size.hull.get());
        let (income, bounty) = (rules.game.income.get(), rules.game.bounty.get());
        for (place, title, meaning) in [
            (
                lives,
                "Lives",
                format!("A creep that reaches the Hub costs {small}, and a large one {large}."),
            ),
            (
                materials,
                "Materials",
                format!(
                    "They pay for towers. Each wave brings {income}, and about {bounty} more if you destroy all of it."
                ),
            ),
        ] {
            panels::explain(
                ui,
                &ui.interact(place, Id::unique(title), Sense::hover()),
                title,
                &meaning,
            );
        }
    }

    fn wave(&self, ui: &mut Ui) {
        let herd = self.game.herd().filter(|_| self.game.phase() != Phase::Won);
        panels::section(
            ui,
            &herd.map_or("Next wave".into(), |herd| {
                wording::stakes(self.game.rules(), herd)
            }),
        );
        let (_, place) = ui.allocate_space(vec2(ui.available_width(), PORTRAIT));
        let ui = &mut panels::region(ui, "wave", place);
        match herd {
            Some(herd) => self.herd(ui, place, herd),
            None if self.game.phase() == Phase::Won => {
                drop(ui.label(theme::note("There are no more.")))
            }
            None => drop(ui.label(
                RichText::new("Trying candidates against your towers...").color(theme::MUTED),
            )),
        }
    }

    fn herd(&self, ui: &mut Ui, place: Rect, herd: Herd) {
        let (picture, facts) = place.split_left_right_at_x(place.left() + PORTRAIT);
        panels::plate(ui.painter(), picture, theme::RAISED, theme::EDGE);
        models::portrait(
            ui.painter(),
            &anatomy::model(herd.looks()),
            picture.shrink(GAP * 0.75),
        );

        let facts = &mut panels::region(ui, "facts", facts.with_min_x(facts.left() + GAP));
        facts.spacing_mut().item_spacing.y = GAP / 2.0;
        wording::creep_facts(&herd.creep(self.game.rules()))
            .iter()
            .for_each(|fact| prose::fact(facts, fact));

        let meaning = format!(
            "The lives are those that it would take if all of it got through. Its strength follows a rising curve, and is now {}% of that: it eases when you lose lives. Only its make-up is bred. Armour comes off each hit, but {}% of a hit always gets through.",
            self.game.pressure().0,
            self.game.rules().combat.least_through_armour.get(),
        );
        let response = ui.interact(place, Id::unique("herd"), Sense::hover());
        panels::explain(
            ui,
            &response,
            &format!("{} points", wording::points(herd.points)),
            &meaning,
        );
    }
}
