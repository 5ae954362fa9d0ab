//! The grid of designs, four by four.

use egui::{Align2, Color32, Id, Rect, Sense, Ui, Vec2, vec2};
use sameseed_core::evolution::{Design, Evolution, Grid, Locus, Phenotype, Serial};
use sameseed_defense::scene::hud::{Answer, Wish};
use sameseed_defense::scene::picture::Subject;
use sameseed_defense::scene::view::Focus;
use sameseed_defense::scene::{models, palette};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{button, keys, panels, tool};

use super::anatomy;

const TALLEST_CELL: f32 = 92.0;
const KEY_WIDTH: f32 = 22.0;
const PRICE_HEIGHT: f32 = 18.0;
const PIP: f32 = 5.0;
const WELCOME_SECONDS: f32 = 1.2;
/// A tower this tall, in tiles, fills its cell. A shorter one is drawn smaller, so that they compare.
const FULL_HEIGHT_TILES: f32 = 0.8;

/// What is in motion in the grid.
#[derive(Default)]
pub struct Tray {
    /// The latest design, and the time for which it still glows.
    newborn: Option<(Serial, f32)>,
}

impl Tray {
    pub fn welcome(&mut self, serial: Serial) {
        self.newborn = Some((serial, WELCOME_SECONDS));
    }

    pub fn advance(&mut self, seconds: f32) {
        if let Some((_, left)) = &mut self.newborn {
            *left = (*left - seconds).max(0.0);
        }
    }

    /// Fills what is left of a column, but for a foot that it gives.
    pub fn show(
        &self,
        ui: &mut Ui,
        game: &Evolution,
        focus: Focus,
        is_playing: bool,
    ) -> (Answer, Rect) {
        let (room, side) = (ui.available_rect_before_wrap(), Grid::SIDE as f32);
        let indent = if is_playing { KEY_WIDTH } else { 0.0 };
        let step = vec2(
            (room.width() - indent + GAP / 2.0) / side,
            ((room.height() - tool::HEIGHT) / side).min(TALLEST_CELL),
        );
        let mut answer = Answer::default();

        for (row, designs) in game.grid().designs().chunks(Grid::SIDE).enumerate() {
            let corner = room.min + vec2(0.0, row as f32 * step.y);
            if is_playing {
                let key = keys::DIGITS[row];
                Cap::of(ui, key).paint(
                    ui.painter(),
                    corner + Vec2::Y * step.y / 2.0,
                    Align2::LEFT_CENTER,
                    theme::MUTED,
                );
                answer.wish = answer
                    .wish
                    .or(keys::pressed(ui, key).then(|| Wish::Inspect(next_in(designs, focus))));
            }
            for (column, design) in designs.iter().enumerate() {
                let place = Rect::from_min_size(
                    corner + Vec2::X * (indent + column as f32 * step.x),
                    step - Vec2::splat(GAP / 2.0),
                );
                let response =
                    ui.interact(place, Id::unique(("design", row, column)), Sense::CLICK);
                self.paint_cell(
                    ui,
                    game,
                    design,
                    place,
                    edge(game, design, focus, response.hovered()),
                );
                answer.hovered = answer
                    .hovered
                    .or(response.hovered().then_some(subject(design)));
                if is_playing && button::used(ui, &response, None) {
                    answer.wish = Some(Wish::Toggle(subject(design)));
                }
            }
        }

        (answer, room.with_min_y(room.top() + side * step.y))
    }

    fn paint_cell(&self, ui: &Ui, game: &Evolution, design: &Design, place: Rect, edge: Color32) {
        let (painter, phenotype) = (
            ui.painter(),
            Phenotype {
                rules: game.rules(),
                genome: design.genome,
            },
        );
        let glow = self
            .newborn
            .filter(|(serial, _)| *serial == design.serial)
            .map_or(0.0, |(_, left)| left / WELCOME_SECONDS);
        panels::plate(
            painter,
            place,
            theme::RAISED.lerp_to_gamma(theme::GOOD, glow),
            edge.lerp_to_gamma(theme::TEXT, glow),
        );

        let inside = place.shrink(GAP / 2.0);
        let (picture, price) = inside.split_top_bottom_at_y(inside.bottom() - PRICE_HEIGHT);
        let model = anatomy::model(phenotype.looks());
        let size = picture.size() * (model.height() / FULL_HEIGHT_TILES).clamp(0.6, 1.0);
        models::portrait(
            painter,
            &model,
            Align2::CENTER_BOTTOM.align_size_within_rect(size, picture),
        );

        let shown = Locus::ALL
            .into_iter()
            .filter(|locus| locus.is_optional() && phenotype.gene(*locus).is_some());
        for (nth, locus) in shown.enumerate() {
            let pip = Rect::from_min_size(
                inside.min + Vec2::Y * nth as f32 * (PIP + 1.0),
                Vec2::splat(PIP),
            );
            painter.rect_filled(pip, 0.0, anatomy::color(locus));
        }
        if design.built > 0 {
            lettering::paint(
                painter,
                inside.right_top(),
                Align2::RIGHT_TOP,
                &format!("x{}", design.built),
                Size::Caption,
                theme::TEXT,
            );
        }
        let is_affordable = game
            .battle()
            .is_some_and(|battle| battle.economy().price(&design.blueprint).is_ok());
        let ink = if is_affordable {
            palette::MATERIALS
        } else {
            theme::FAINT
        };
        lettering::paint(
            painter,
            price.center(),
            Align2::CENTER_CENTER,
            &design.price().to_string(),
            Size::Label,
            ink,
        );
    }
}

fn subject(design: &Design) -> Subject {
    Subject::Blueprint(design.serial.key())
}

/// The design after the selected one of a row, or else its first; after its last, none.
fn next_in(row: &[Design], focus: Focus) -> Option<Subject> {
    let selected = row
        .iter()
        .position(|design| focus.selected == Some(subject(design)));
    row.get(selected.map_or(0, |column| column + 1))
        .map(subject)
}

/// A design is marked red if selling the selected tower would replace it.
fn edge(game: &Evolution, design: &Design, focus: Focus, is_hovered: bool) -> Color32 {
    let tower = match focus.selected {
        Some(Subject::Device(id)) => game
            .battle()
            .and_then(|battle| game.design_of(battle.device(id)?)),
        _ => None,
    };
    let doomed = tower.map(|tower| game.grid().slot_for_sale(tower.serial));
    match () {
        () if focus.selected == Some(subject(design)) => palette::SELECTED,
        () if is_hovered => palette::HOVERED,
        () if doomed == game.grid().slot(design.serial) => theme::BAD,
        () => theme::EDGE,
    }
}
