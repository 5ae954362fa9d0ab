//! Sprite sheets: reads the text files that `docs/art.md` describes, and packs them into one texture.

use std::collections::HashMap;
use std::sync::Arc;

use egui::{
    Color32, ColorImage, Context, Id, Mesh, Rect, TextureHandle, TextureOptions, Vec2, pos2, vec2,
};

const CLEAR: char = '.';
/// Each sprite has a square cell of the texture, with its white silhouette in the next cell.
const CELL_PIXELS: usize = 20;
const CELLS_PER_ROW: usize = 16;
/// Drawn this far inside its edges, a sprite never picks up a neighbour's pixels.
const INSET_PIXELS: f32 = 0.02;

/// A place in a sheet.
#[derive(Clone, Copy)]
pub struct Sprite {
    /// The width and height in pixels, outline included.
    pub size: Vec2,
    /// The texture coordinates.
    pub uv: Rect,
}

impl Sprite {
    /// The same shape, all white.
    pub fn silhouette(self) -> Self {
        Self {
            uv: self.uv.translate(vec2(1.0 / CELLS_PER_ROW as f32, 0.0)),
            ..self
        }
    }

    /// The same sprite, facing the other way if `mirror` is set.
    pub fn mirrored(mut self, mirror: bool) -> Self {
        if mirror {
            std::mem::swap(&mut self.uv.min.x, &mut self.uv.max.x);
        }
        self
    }
}

/// Named sprites in one texture.
pub struct Sheet {
    texture: TextureHandle,
    sprites: HashMap<&'static str, Sprite>,
}

impl Sheet {
    /// The sheet called `name`, built from `sources` the first time that it is asked for.
    ///
    /// # Panics
    /// If a source is malformed. Sources are built in, and tests load each of them.
    pub fn shared(context: &Context, name: &'static str, sources: &[&'static str]) -> Arc<Self> {
        let id = Id::unique(("sheet", name));
        let load = || {
            let drawings = parse(sources).unwrap_or_else(|fault| panic!("sheet {name}: {fault}"));
            let (image, sprites) = pack(&drawings);
            let texture = context.load_texture(name, image, TextureOptions::NEAREST);
            Self { texture, sprites }
        };
        super::textures::kept(context, id, |_| true, load)
    }

    /// The sprite called `name`.
    pub fn get(&self, name: &str) -> Option<Sprite> {
        self.sprites.get(name).copied()
    }

    /// A sprite that the window names.
    ///
    /// # Panics
    /// If there is none of that name.
    pub fn named(&self, name: &str) -> Sprite {
        self.get(name)
            .unwrap_or_else(|| panic!("there is no sprite `{name}`"))
    }

    /// The `N` sprites called `family_0` and onward.
    pub fn series<const N: usize>(&self, family: &str) -> [Sprite; N] {
        std::array::from_fn(|index| self.named(&format!("{family}_{index}")))
    }

    /// An empty mesh that draws from this sheet.
    pub fn mesh(&self) -> Mesh {
        Mesh::with_texture(self.texture.id())
    }
}

struct Drawing {
    name: &'static str,
    rows: Vec<Vec<Color32>>,
    outline: Color32,
}

impl Drawing {
    fn border(&self) -> usize {
        usize::from(self.outline != Color32::TRANSPARENT)
    }

    fn size(&self) -> [usize; 2] {
        [self.rows.first().map_or(0, Vec::len), self.rows.len()]
            .map(|side| side + 2 * self.border())
    }

    fn drawn_at(&self, x: usize, y: usize) -> Option<Color32> {
        let row = self.rows.get(y.checked_sub(self.border())?)?;
        let color = *row.get(x.checked_sub(self.border())?)?;
        (color != Color32::TRANSPARENT).then_some(color)
    }

    fn pixel(&self, x: usize, y: usize) -> Color32 {
        let beside = [
            (x + 1, y),
            (x.wrapping_sub(1), y),
            (x, y + 1),
            (x, y.wrapping_sub(1)),
        ];
        let touches = beside
            .into_iter()
            .any(|(x, y)| self.drawn_at(x, y).is_some());
        self.drawn_at(x, y).unwrap_or(if touches {
            self.outline
        } else {
            Color32::TRANSPARENT
        })
    }
}

#[derive(Default)]
struct Parser {
    palette: HashMap<char, Color32>,
    outline: Color32,
    drawings: Vec<Drawing>,
    /// The first of the drawings that the coming rows belong to.
    open: usize,
}

fn parse(sources: &[&'static str]) -> Result<Vec<Drawing>, String> {
    let mut parser = Parser::default();
    parser.palette.insert(CLEAR, Color32::TRANSPARENT);
    for line in sources.iter().flat_map(|source| source.lines()) {
        parser
            .read(line)
            .map_err(|fault| format!("{fault} in `{line}`"))?;
    }
    match parser
        .drawings
        .iter()
        .find(|drawing| drawing.size().iter().any(|&side| side >= CELL_PIXELS))
    {
        Some(drawing) => Err(format!("`{}` is too large", drawing.name)),
        None => Ok(parser.drawings),
    }
}

impl Parser {
    fn read(&mut self, line: &'static str) -> Result<(), &'static str> {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [] | [";", ..] => {}
            ["color", letter, hex] => {
                let color = Color32::from_hex(&format!("#{hex}")).map_err(|_| "a bad colour")?;
                self.palette
                    .insert(letter.parse().map_err(|_| "more than one letter")?, color);
            }
            ["outline", letter] => self.outline = self.colors(letter)?[0],
            ["sprite", ref names @ ..] => {
                let outline = self.outline;
                self.open = self.drawings.len();
                self.drawings.extend(names.iter().map(|name| Drawing {
                    name,
                    rows: Vec::new(),
                    outline,
                }));
            }
            ref rows => self.add_rows(rows)?,
        }
        Ok(())
    }

    fn add_rows(&mut self, rows: &[&str]) -> Result<(), &'static str> {
        if rows.len() != self.drawings.len() - self.open {
            return Err("not one row for each sprite");
        }
        for (index, row) in rows.iter().enumerate() {
            let row = self.colors(row)?;
            let drawing = &mut self.drawings[self.open + index];
            if drawing
                .rows
                .first()
                .is_some_and(|first| first.len() != row.len())
            {
                return Err("a row of another width");
            }
            drawing.rows.push(row);
        }
        Ok(())
    }

    fn colors(&self, letters: &str) -> Result<Vec<Color32>, &'static str> {
        let color = |letter| {
            self.palette
                .get(&letter)
                .copied()
                .ok_or("an unknown colour")
        };
        letters.chars().map(color).collect()
    }
}

fn pack(drawings: &[Drawing]) -> (ColorImage, HashMap<&'static str, Sprite>) {
    let cells = [CELLS_PER_ROW, (drawings.len() * 2).div_ceil(CELLS_PER_ROW)];
    let mut image =
        ColorImage::filled(cells.map(|count| count * CELL_PIXELS), Color32::TRANSPARENT);
    let mut sprites = HashMap::new();
    for (index, drawing) in drawings.iter().enumerate() {
        let corner =
            [index * 2 % CELLS_PER_ROW, index * 2 / CELLS_PER_ROW].map(|cell| cell * CELL_PIXELS);
        sprites.insert(drawing.name, stamp(&mut image, corner, drawing));
    }
    (image, sprites)
}

fn stamp(image: &mut ColorImage, [left, top]: [usize; 2], drawing: &Drawing) -> Sprite {
    let [width, height] = drawing.size();
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let color = drawing.pixel(x, y);
        image[(left + x, top + y)] = color;
        image[(left + x + CELL_PIXELS, top + y)] = Color32::from_white_alpha(color.a());
    }

    let size = vec2(width as f32, height as f32);
    let pixels = Rect::from_min_size(pos2(left as f32, top as f32), size).shrink(INSET_PIXELS);
    let whole = Vec2::from(image.resolution().map(|side| side as f32));
    let to_uv = |corner: egui::Pos2| (corner.to_vec2() / whole).to_pos2();
    Sprite {
        size,
        uv: Rect::from_min_max(to_uv(pixels.min), to_uv(pixels.max)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_outline_surrounds_a_sprite_without_its_corners() {
        let drawings =
            parse(&["color r ff0000\ncolor k 000000\noutline k\nsprite dot\nr"]).unwrap();
        let diagonal = [(0, 0), (1, 0), (1, 1)].map(|(x, y)| drawings[0].pixel(x, y));

        assert_eq!(drawings[0].size(), [3, 3]);
        assert_eq!(
            diagonal,
            [Color32::TRANSPARENT, Color32::BLACK, Color32::RED]
        );
    }

    #[test]
    fn a_slip_of_the_pen_is_named_with_its_line() {
        let fault = |source| parse(&[source]).err().unwrap();

        assert_eq!(
            fault("sprite a\n..\n..."),
            "a row of another width in `...`"
        );
        assert_eq!(fault("sprite a\n.x"), "an unknown colour in `.x`");
        assert_eq!(
            fault("sprite a b\n.."),
            "not one row for each sprite in `..`"
        );
    }
}
