//! The end of a won descent: the hero carries the Heart up past each fallen boss, and out into the dawn.

use egui::{Align2, Color32, Pos2, Rect, Rgba, Ui, Vec2, pos2, vec2};
use sameseed_core::caverns::View;
use sameseed_core::caverns::rules::StratumKind;
use sameseed_core::grid::Tile;
use sameseed_ui::camera::TileView;
use sameseed_ui::lettering::{self, Lettering, Size};
use sameseed_ui::noise::noise;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::{keys, panels};

use super::art::Art;
use super::canvas::{Canvas, Figure};
use super::light::{Flame, Ground, Patch};
use super::{terrain, wording};
use crate::lore;

/// The cave is left in view for this long, and a key that was meant for it skips nothing.
const PAUSE_SECONDS: f32 = 1.0;
const FADE_SECONDS: f32 = 0.5;
const CLIMB_SECONDS: f32 = 7.0;
const WHOLE_SECONDS: f32 = PAUSE_SECONDS + CLIMB_SECONDS + 2.5;
/// The height of each stratum's chamber, with the shaft above it. The surface is at 0.
const CHAMBER_TILES: i32 = 9;
const DOT: f32 = 4.0;
const HEART_REACH_TILES: f32 = 11.0;
const HEART_GLOW: Color32 = Color32::from_rgb(120, 52, 24);
const SKY: [Color32; 2] = [
    Color32::from_rgb(40, 52, 120),
    Color32::from_rgb(255, 176, 110),
];
const SKY_TILES: f32 = 9.0;
const HILLS: Color32 = Color32::from_rgb(74, 50, 92);

/// How far the ending has played.
#[derive(Default)]
pub struct Finale {
    seconds: f32,
}

impl Finale {
    /// One that has been seen.
    pub const SEEN: Self = Self {
        seconds: WHOLE_SECONDS,
    };

    /// Whether it has come to its last picture.
    pub fn is_over(&self) -> bool {
        self.seconds >= WHOLE_SECONDS
    }

    /// Moves on by `seconds` and draws. Any key or a click skips it.
    pub fn show(&mut self, ui: &mut Ui, view: &View, seconds: f32) {
        self.seconds += seconds;
        let is_playing = self.seconds > PAUSE_SECONDS && !self.is_over();
        if is_playing && (keys::take_any(ui).is_some() || ui.input(|it| it.pointer.any_click())) {
            *self = Self::SEEN;
        }

        let mut painter = ui.painter().clone();
        painter.set_opacity(((self.seconds - PAUSE_SECONDS) / FADE_SECONDS).clamp(0.0, 1.0));
        let descent = view.rules().second();
        let strata = Vec::from_iter((0..descent.order.len()).map(|nth| descent.nth_stratum(nth).1));
        let (frame, hero) = (ui.max_rect(), self.hero(strata.len()));
        let camera = TileView::new(ui.ctx(), frame, frame.center(), hero - Vec2::Y, DOT);

        let mut canvas = Canvas::new(Art::new(ui.ctx()), camera);
        canvas.fill(frame, theme::NIGHT);
        dawn(&mut canvas);
        self.shaft(&mut canvas, &strata, hero);
        self.bearer(&mut canvas, hero);
        canvas.finish(&painter);

        for (nth, stratum) in strata.iter().enumerate() {
            Lettering::new(ui.ctx(), &capitalised(&stratum.name), Size::Label).paint_outlined(
                &painter,
                camera.point(grave(nth) + vec2(0.0, 1.1)),
                stone(stratum),
            );
        }
        let title = Lettering::new(ui.ctx(), &capitalised(lore::PRIZE), Size::Heading);
        title.paint_outlined(&painter, camera.point(pos2(0.0, -4.5)), wording::GOLD);
        if is_playing {
            let corner = panels::inset(ui).right_bottom() - Vec2::splat(GAP);
            let hint = "Any key or a click skips";
            lettering::paint(
                &painter,
                corner,
                Align2::RIGHT_BOTTOM,
                hint,
                Size::Label,
                theme::MUTED,
            );
        }
    }

    fn hero(&self, strata: usize) -> Pos2 {
        let share = ((self.seconds - PAUSE_SECONDS) / CLIMB_SECONDS).clamp(0.0, 1.0);
        pos2(0.0, egui::lerp(grave(strata - 1).y + 2.0..=-0.9, share))
    }

    fn shaft(&self, canvas: &mut Canvas, strata: &[&StratumKind], hero: Pos2) {
        let flames = [Flame::flickering(hero, HEART_REACH_TILES, self.seconds)];
        let patch = Patch::survey(&canvas.camera, &flames, |tile| {
            (tile.y >= 0).then(|| Ground {
                rock: is_rock(tile),
                paved: tile.x == 0,
                sight: 1.0,
            })
        });
        let place = (hero.y / CHAMBER_TILES as f32 - 0.5).clamp(0.0, strata.len() as f32 - 1.0);
        let [upper, lower] = [place.floor(), place.ceil()].map(|nth| stone(strata[nth as usize]));
        let colour = egui::lerp(Rgba::from(upper)..=lower.into(), place.fract());
        terrain::draw(canvas, &patch, colour.into());

        for (nth, stratum) in strata.iter().enumerate() {
            let boss = canvas.art.keyed("monster", stratum.boss.as_str());
            canvas.figure(Figure {
                light: Color32::GRAY,
                ..Figure::new(boss, grave(nth))
            });
            let seal = canvas.art.sprite("icon_seal");
            canvas.stamp(seal, grave(nth) - vec2(0.0, 1.1), Color32::WHITE);
        }
    }

    fn bearer(&self, canvas: &mut Canvas, hero: Pos2) {
        let name = match self.seconds < PAUSE_SECONDS + CLIMB_SECONDS {
            true => format!("hero_walk_{}", (self.seconds * 9.0) as usize % 2),
            false => format!("hero_idle_{}", (self.seconds * 2.0) as usize % 2),
        };
        let heart = hero - vec2(0.0, 1.0 + (self.seconds * 3.0).sin() / 16.0);
        canvas.glow(heart, 3.5, HEART_GLOW);
        canvas.figure(Figure::new(canvas.art.sprite(&name), hero));
        canvas.stamp(canvas.art.sprite("fixture_prize"), heart, Color32::WHITE);
    }
}

fn stone(stratum: &StratumKind) -> Color32 {
    let [red, green, blue] = stratum.colour;
    Color32::from_rgb(red, green, blue)
}

/// Where the nth boss lies, to the left and to the right in turn.
fn grave(nth: usize) -> Pos2 {
    let side = if nth.is_multiple_of(2) { -1.0 } else { 1.0 };
    pos2(
        3.0 * side,
        (nth as i32 * CHAMBER_TILES + CHAMBER_TILES / 2 + 1) as f32,
    )
}

fn is_rock(tile: Tile) -> bool {
    let from_middle = tile.y.rem_euclid(CHAMBER_TILES) - CHAMBER_TILES / 2 - 1;
    let half_width = (7.0 - 0.55 * from_middle.pow(2) as f32 + noise(tile)).max(1.0);
    tile.x.abs() as f32 > half_width
}

/// Draws the sky and the far hills, down to the surface.
fn dawn(canvas: &mut Canvas) {
    let (camera, [first, last]) = (canvas.camera, canvas.camera.corners());
    let height = |y: f32| camera.point(pos2(0.0, y)).y;
    let sky = Rect::from_x_y_ranges(camera.frame.x_range(), height(-SKY_TILES)..=height(0.5));
    canvas.fill(sky.with_min_y(camera.frame.top().min(sky.top())), SKY[0]);
    canvas.gradient(sky, |corner| SKY[0].lerp_to_gamma(SKY[1], corner.y));
    canvas.glow(pos2(5.0, -1.5), 5.0, Color32::from_rgb(255, 190, 90));

    for step in 4 * first.x - 4..=4 * last.x + 4 {
        let x = step as f32 / 4.0;
        let top = -1.6 + 0.7 * (x * 0.45).sin() + 0.3 * (x * 1.3).sin();
        let corners = [pos2(x, (top * 8.0).round() / 8.0), pos2(x + 0.25, 0.5)];
        let [min, max] = corners.map(|spot| camera.point(spot));
        canvas.fill(Rect { min, max }, HILLS);
    }
}
