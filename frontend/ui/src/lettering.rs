//! The pixel font of headings, buttons and figures. It has capitals, digits and a few marks.
//!
//! It is for the game's own words. Anything that a player can type goes in the body font, and so
//! does a name from a rules file that has letters of another alphabet.

use std::sync::Arc;

use egui::{
    Align2, Color32, Context, FontId, Galley, Painter, Pos2, Rect, Response, Sense, Ui, Vec2, vec2,
};

use crate::sheet::{Sheet, Sprite};
use crate::{pocket, theme};

const FONT: &str = include_str!("../assets/font.txt");
const HEIGHT_DOTS: f32 = 7.0;
const SPACE_DOTS: f32 = 3.0;
/// The size of the body font whose capitals are about as high.
const STAND_IN_DOTS: f32 = 10.0;
const OUTLINE_POINTS: f32 = 2.0;
const SHADOW: Color32 = Color32::from_black_alpha(200);

/// The type scale, as the side of one dot in points.
#[derive(Clone, Copy)]
pub enum Size {
    /// For key caps and small print.
    Caption = 1,
    /// For buttons.
    Label = 2,
    /// For the headings of panels.
    Heading = 3,
    /// For words across a scene.
    Banner = 5,
    /// For the program's name.
    Logo = 8,
}

/// `points` rounded to a whole number of pixels, so that every dot of a picture is as large.
pub fn whole_pixels(context: &Context, points: f32) -> f32 {
    let scale = context.pixels_per_point();
    // Halves round down: what is a little small still fits.
    // A phone has no room to spare, and pixels enough to do without.
    let lift = if pocket::is_on_in(context) && scale >= 1.5 {
        0.0
    } else {
        0.4
    };
    (points * scale + lift).floor().max(1.0) / scale
}

/// The nearest corner of a pixel.
pub fn snapped(context: &Context, position: Pos2) -> Pos2 {
    (position * context.pixels_per_point()).round() / context.pixels_per_point()
}

/// A line of text, ready to measure and draw.
pub struct Lettering {
    font: Arc<Sheet>,
    /// Each glyph with its distance from the left, in dots.
    glyphs: Vec<(f32, Sprite)>,
    /// The whole line in the body font, in place of the glyphs.
    stand_in: Option<Arc<Galley>>,
    width_dots: f32,
    dot: f32,
}

impl Lettering {
    /// Sets `text` in capitals. A mark that the font lacks is left blank.
    pub fn new(context: &Context, text: &str, size: Size) -> Self {
        let font = Sheet::shared(context, "font", &[FONT]);
        let mut glyphs = Vec::new();
        let mut left = 0.0;
        for character in text.chars() {
            let glyph = font.get(character.to_ascii_uppercase().encode_utf8(&mut [0; 4]));
            glyphs.extend(glyph.map(|glyph| (left, glyph)));
            left += glyph.map_or(SPACE_DOTS, |glyph| glyph.size.x) + 1.0;
        }
        let dot = whole_pixels(context, f32::from(size as u8));
        let is_foreign = |character: char| character.is_alphanumeric() && !character.is_ascii();
        let stand_in = text.contains(is_foreign).then(|| {
            let body = FontId::proportional(STAND_IN_DOTS * dot);
            context.fonts_mut(|fonts| fonts.layout_no_wrap(text.into(), body, Color32::PLACEHOLDER))
        });
        Self {
            font,
            glyphs,
            width_dots: stand_in
                .as_ref()
                .map_or((left - 1.0).max(0.0), |line| line.size().x / dot),
            stand_in,
            dot,
        }
    }

    /// Whether the font has every character of `text`.
    #[cfg(test)]
    pub fn can_set(context: &Context, text: &str) -> bool {
        Self::new(context, text, Size::Label).glyphs.len() == text.chars().count()
    }

    /// The room that it takes.
    pub fn size(&self) -> Vec2 {
        vec2(self.width_dots, HEIGHT_DOTS) * self.dot
    }

    /// Draws it with no shadow, for dark text on a bright ground.
    pub fn paint_flat(&self, painter: &Painter, at: Pos2, anchor: Align2, color: Color32) -> Rect {
        self.paint_shaded(painter, at, anchor, [color; 2])
    }

    /// Draws it over a shadow.
    pub fn paint(&self, painter: &Painter, at: Pos2, anchor: Align2, color: Color32) -> Rect {
        let shadow = SHADOW.gamma_multiply_u8(color.a());
        self.paint_flat(painter, at + Vec2::splat(self.dot), anchor, shadow);
        self.paint_flat(painter, at, anchor, color)
    }

    /// Draws it around a point with a dark rim, to be read over a picture.
    pub fn paint_outlined(&self, painter: &Painter, at: Pos2, color: Color32) -> Rect {
        for way in [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT] {
            self.paint_flat(
                painter,
                at + way * OUTLINE_POINTS,
                Align2::CENTER_CENTER,
                theme::NIGHT,
            );
        }
        self.paint_flat(painter, at, Align2::CENTER_CENTER, color)
    }

    /// Draws it fading from one colour at the top to another at the bottom.
    pub fn paint_shaded(
        &self,
        painter: &Painter,
        at: Pos2,
        anchor: Align2,
        [top, bottom]: [Color32; 2],
    ) -> Rect {
        let bounds = anchor.anchor_size(at, self.size());
        if let Some(line) = &self.stand_in {
            painter.galley(bounds.center() - line.size() / 2.0, Arc::clone(line), top);
            return bounds;
        }

        let corner = snapped(painter.ctx(), bounds.min);
        let mut mesh = self.font.mesh();
        for (left, glyph) in &self.glyphs {
            let place =
                Rect::from_min_size(corner + vec2(left * self.dot, 0.0), glyph.size * self.dot);
            mesh.add_rect_with_uv(place, glyph.uv, top);
        }
        for vertex in mesh
            .vertices
            .iter_mut()
            .filter(|vertex| vertex.pos.y > corner.y)
        {
            vertex.color = bottom;
        }
        painter.add(mesh);
        bounds
    }
}

/// Draws `text` at a point, and returns the room that it took.
pub fn paint(
    painter: &Painter,
    at: Pos2,
    anchor: Align2,
    text: &str,
    size: Size,
    color: Color32,
) -> Rect {
    Lettering::new(painter.ctx(), text, size).paint(painter, at, anchor, color)
}

/// Adds `text` to a layout.
pub fn label(ui: &mut Ui, text: &str, size: Size, color: Color32) -> Response {
    let lettering = Lettering::new(ui.ctx(), text, size);
    let (place, response) = ui.allocate_exact_size(lettering.size(), Sense::hover());
    lettering.paint(ui.painter(), place.center(), Align2::CENTER_CENTER, color);
    response
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_font_has_every_letter_and_digit() {
        let text: String = ('a'..='z').chain('0'..='9').collect();
        let lettering = Lettering::new(&Context::default(), &text, Size::Label);

        assert_eq!(lettering.glyphs.len(), text.len());
        assert!(
            lettering
                .glyphs
                .iter()
                .all(|(_, glyph)| glyph.size.y == HEIGHT_DOTS)
        );
    }

    #[test]
    fn a_name_in_another_alphabet_is_drawn_whole() {
        let mut output = Context::default().run_ui(egui::RawInput::default(), |ui| {
            label(ui, "Höhle", Size::Label, Color32::WHITE);
        });
        output.textures_delta.clear();

        assert!(output.shapes.iter().any(
            |clipped| matches!(&clipped.shape, egui::Shape::Text(text) if text.galley.text() == "Höhle")
        ));
    }
}
