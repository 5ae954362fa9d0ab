//! A frame of coloured text. Whatever is drawn is clipped, so that any size of terminal is safe.

use std::fmt::Display;

use sameseed_session::printable;
use unicode_width::UnicodeWidthChar;

use super::palette::{ACCENT, BRIGHT, Color, DIM, FAINT, TEXT};

/// A rectangle of cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// Its first column.
    pub x: u16,
    /// Its first row.
    pub y: u16,
    /// In columns.
    pub width: u16,
    /// In rows.
    pub height: u16,
}

impl Area {
    /// Cuts up to `rows` off the top, and gives them.
    pub fn cut_top(&mut self, rows: u16) -> Self {
        let height = rows.min(self.height);
        let top = Self { height, ..*self };
        self.y += height;
        self.height -= height;
        top
    }

    /// Cuts up to `rows` off the bottom, and gives them.
    pub fn cut_bottom(&mut self, rows: u16) -> Self {
        let kept = self.cut_top(self.height.saturating_sub(rows));
        std::mem::replace(self, kept)
    }

    /// Cuts up to `columns` off the right, and gives them.
    pub fn cut_right(&mut self, columns: u16) -> Self {
        let width = columns.min(self.width);
        self.width -= width;
        let x = self.x + self.width;
        Self { x, width, ..*self }
    }

    /// Its middle part, of at most this size.
    pub fn centred(self, width: u16, height: u16) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        Self {
            x: self.x + (self.width - width) / 2,
            y: self.y + (self.height - height) / 2,
            width,
            height,
        }
    }

    /// What is left inside these margins.
    pub fn inset(self, columns: u16, rows: u16) -> Self {
        self.centred(
            self.width.saturating_sub(2 * columns),
            self.height.saturating_sub(2 * rows),
        )
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Cell {
    /// A character and any marks on it. It is empty in the second cell of a wide character.
    symbol: String,
    colour: Color,
}

impl Cell {
    fn new(symbol: impl Into<String>, colour: Color) -> Self {
        let symbol = symbol.into();
        Self { symbol, colour }
    }

    fn blank() -> Self {
        Self::new(' ', TEXT)
    }
}

/// A row of coloured text, with no control characters.
#[derive(Clone, Debug, Default)]
pub struct Line(Vec<Cell>);

impl Line {
    /// Text in one colour.
    pub fn new(text: impl Display, colour: Color) -> Self {
        Self::default().and(text, colour)
    }

    /// Keys, each with what it does.
    pub fn of_keys(keys: &[(&str, &str)]) -> Self {
        keys.iter().fold(Self::default(), |line, (key, action)| {
            let gap = if line.0.is_empty() { "" } else { "  " };
            line.and(format_args!("{gap}{key} "), ACCENT)
                .and(action, DIM)
        })
    }

    /// One of a list of options, marked if it is the selected one.
    pub fn option(text: impl Display, is_selected: bool) -> Self {
        match is_selected {
            true => Self::new("> ", ACCENT).and(text, BRIGHT),
            false => Self::new("  ", TEXT).and(text, TEXT),
        }
    }

    /// This line with more text after it.
    pub fn and(mut self, text: impl Display, colour: Color) -> Self {
        for character in printable::text(text).chars() {
            match character.width().unwrap_or_default() {
                0 => self.mark(character),
                width => {
                    self.0.push(Cell::new(character, colour));
                    self.0.extend((1..width).map(|_| Cell::new("", colour)));
                }
            }
        }
        self
    }

    /// This line with another after it.
    pub fn then(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    fn mark(&mut self, mark: char) {
        if let Some(base) = self.0.iter_mut().rfind(|cell| !cell.symbol.is_empty()) {
            base.symbol.push(mark);
        }
    }

    /// How many columns it takes.
    pub fn width(&self) -> u16 {
        self.0.len().try_into().unwrap_or(u16::MAX)
    }

    /// This line padded, or cut short with an ellipsis, to exactly `width`.
    pub fn fitted(mut self, width: u16) -> Self {
        if self.width() > width && width > 0 {
            self.0
                .truncate(self.boundary_before(usize::from(width) - 1));
            self.0.push(Cell::new('…', DIM));
        }
        self.0.resize(width.into(), Cell::blank());
        self
    }

    /// This line broken at spaces into lines of at most `width`.
    pub fn wrapped(mut self, width: u16) -> Vec<Self> {
        let (mut lines, width) = (Vec::new(), usize::from(width.max(4)));
        while self.0.len() > width {
            let space = self.0[..=width].iter().rposition(|cell| cell.symbol == " ");
            let rest = self
                .0
                .split_off(space.map_or_else(|| self.boundary_before(width), |space| space + 1));
            self.0.truncate(width);
            lines.push(std::mem::replace(&mut self, Self(rest)));
        }
        lines.push(self);
        lines
    }

    /// The last place, up to `column`, that is not inside a wide character.
    fn boundary_before(&self, column: usize) -> usize {
        let starts = self.0[..=column]
            .iter()
            .rposition(|cell| !cell.symbol.is_empty());
        starts.unwrap_or_default()
    }
}

/// One frame.
#[derive(Debug)]
pub struct Canvas {
    area: Area,
    rows: Vec<Vec<Cell>>,
}

impl Canvas {
    /// A blank frame.
    pub fn new(width: u16, height: u16) -> Self {
        Self {
            area: Area {
                x: 0,
                y: 0,
                width,
                height,
            },
            rows: vec![vec![Cell::blank(); width.into()]; height.into()],
        }
    }

    /// The whole frame.
    pub fn area(&self) -> Area {
        self.area
    }

    /// Draws as many lines as fit in an area, from its top.
    pub fn lines(&mut self, area: Area, lines: impl IntoIterator<Item = Line>) {
        let (start, end) = (usize::from(area.x), usize::from(area.x + area.width));
        let rows = self
            .rows
            .iter_mut()
            .skip(area.y.into())
            .take(area.height.into());

        for (row, line) in rows.zip(lines) {
            // A wide character that is half covered goes altogether.
            for edge in [start, end] {
                if row.get(edge).is_some_and(|cell| cell.symbol.is_empty()) {
                    row[edge - 1..=edge].fill(Cell::blank());
                }
            }
            row.splice(start..end, line.fitted(area.width).0);
        }
    }

    /// Draws a framed box in the middle, over all else. If the body is too tall, the part around
    /// its line number `focus` is shown.
    pub fn dialog(&mut self, title: &str, body: Vec<Line>, focus: usize, keys: Line) {
        let title = Line::new(format_args!(" {title} "), ACCENT);
        let widths = body.iter().chain([&title, &keys]).map(Line::width);
        let width = widths.max().unwrap_or_default().saturating_add(6);
        let height = u16::try_from(body.len() + 5).unwrap_or(u16::MAX);

        let frame = self.area.centred(width, height);
        self.frame(frame, title);

        let mut inside = frame.inset(if frame.width < width { 2 } else { 3 }, 1);
        self.lines(inside.cut_bottom(1), [keys]);
        let inside = inside.inset(0, u16::from(frame.height == height));
        let hidden = (focus + 1).saturating_sub(inside.height.into());
        self.lines(inside, body.into_iter().skip(hidden));
    }

    fn frame(&mut self, mut area: Area, title: Line) {
        let inner = area.width.saturating_sub(2);
        let edge = |left, middle: Line, right| {
            Line::new(left, FAINT)
                .then(middle.fitted(inner))
                .and(right, FAINT)
        };
        let rule = |width: u16| Line::new("─".repeat(width.into()), FAINT);
        let rest = rule(inner.saturating_sub(title.width() + 1));

        self.lines(
            area.cut_top(1),
            [edge('╭', rule(1).then(title).then(rest), '╮')],
        );
        self.lines(area.cut_bottom(1), [edge('╰', rule(inner), '╯')]);
        self.lines(area, std::iter::repeat(edge('│', Line::default(), '│')));
    }

    /// Each row that differs from that of the frame on show, with its number, as runs of one colour.
    pub fn changed_rows(&self, shown: Option<&Self>) -> Vec<(u16, Vec<(Color, String)>)> {
        let is_new = |(y, row): &(u16, &Vec<Cell>)| {
            shown.and_then(|shown| shown.rows.get(usize::from(*y))) != Some(row)
        };
        let runs = |row: &[Cell]| {
            let text = |run: &[Cell]| run.iter().map(|cell| cell.symbol.as_str()).collect();
            let runs = row.chunk_by(|left, right| left.colour == right.colour);
            runs.map(|run| (run[0].colour, text(run))).collect()
        };
        let rows = (0..).zip(&self.rows).filter(is_new);
        rows.map(|(y, row)| (y, runs(row))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(cells: &[Cell]) -> String {
        cells.iter().map(|cell| cell.symbol.as_str()).collect()
    }

    #[test]
    fn a_line_is_cut_between_wide_characters() {
        let fitted = |width| text(&Line::new("a洞窟e\u{301}", TEXT).fitted(width).0);

        assert_eq!(
            [7, 5, 4, 1, 0].map(fitted),
            ["a洞窟e\u{301} ", "a洞… ", "a洞…", "…", ""]
        );
    }

    #[test]
    fn a_line_wraps_at_spaces_or_else_anywhere() {
        let lines = Line::new("one two 洞窟洞窟洞", TEXT).wrapped(7);
        let lines: Vec<_> = lines.iter().map(|line| text(&line.0)).collect();

        assert_eq!(lines, ["one two", "洞窟洞", "窟洞"]);
    }

    #[test]
    fn drawing_over_half_a_wide_character_keeps_the_row_its_width() {
        let mut canvas = Canvas::new(6, 1);
        canvas.lines(canvas.area(), [Line::new("洞窟洞", TEXT)]);
        canvas.lines(canvas.area().inset(1, 0), [Line::new("ab", TEXT)]);

        assert_eq!(text(&canvas.rows[0]), " ab   ");
    }

    #[test]
    fn a_dialog_fits_any_canvas() {
        for (width, height) in (0..16).flat_map(|width| (0..9).map(move |height| (width, height))) {
            let mut canvas = Canvas::new(width, height);
            canvas.dialog(
                "Title",
                vec![Line::new("洞窟 body", TEXT); 3],
                2,
                Line::default(),
            );

            assert!(
                canvas
                    .rows
                    .iter()
                    .all(|row| row.len() == usize::from(width))
            );
        }
    }
}
