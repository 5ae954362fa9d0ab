//! Looking inside the state: what the last step was and changed, and every field as a tree.

use std::collections::BTreeSet;
use std::time::Duration;

use egui::{Align2, FontId, Key, Label, Rect, RichText, ScrollArea, Sense, Ui, vec2};
use sameseed_kernel::Tick;
use sameseed_session::printable;
use sameseed_tools::fields::{self, Change};
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{button, caps, keys, panels};
use serde_json::Value;
use web_time::Instant;

use super::clip::Inspection;
use super::reel::Reel;

/// While a recording plays, the state is read again no more often than this.
const REFRESH: Duration = Duration::from_millis(250);
const CODE_TEXT: f32 = 12.0;
const ROW_HEIGHT: f32 = 18.0;
const INDENT: f32 = 12.0;
const MOST_EVENTS: usize = 4;

/// One tick, read out.
#[derive(Default)]
pub struct Inspector {
    read: Option<(Tick, Instant)>,
    tick: Inspection,
    changes: Vec<Change>,
    /// The paths that are unfolded. They stay so from tick to tick.
    open: BTreeSet<String>,
    /// The row of the tree that the arrows are on.
    chosen: usize,
}

/// A line of the tree.
struct Row<'a> {
    path: String,
    name: String,
    depth: u8,
    value: &'a Value,
    has_changed: bool,
}

impl Row<'_> {
    /// Whether it has rows of its own. A pair of numbers is read as one value.
    fn folds(&self) -> bool {
        match self.value {
            Value::Object(fields) => !fields.is_empty(),
            Value::Array(items) => !matches!(items[..], [] | [Value::Number(_), Value::Number(_)]),
            _ => false,
        }
    }
}

impl Inspector {
    /// Reads the tick on show, if it has not already.
    pub fn follow(&mut self, reel: &mut Reel) -> &mut Self {
        let is_stale = |(tick, when): (Tick, Instant)| {
            tick != reel.tick() && (!reel.is_playing() || when.elapsed() > REFRESH)
        };
        if self.read.is_none_or(is_stale) {
            self.read(reel);
        }
        self
    }

    fn read(&mut self, reel: &mut Reel) {
        self.tick = reel.footage.inspect();
        self.changes = fields::changes(&self.tick.before, &self.tick.after);
        self.read = Some((reel.tick(), Instant::now()));
    }

    /// Shows the last step, its events and the fields that it changed.
    pub fn show_step(&self, ui: &mut Ui) {
        self.heading(ui);
        ui.add(Label::new(code(&self.tick.step).color(theme::ACCENT)).wrap());
        for event in self.tick.events.iter().take(MOST_EVENTS) {
            ui.add(Label::new(code(event).color(theme::COOL)).truncate());
        }
        if self.tick.events.len() > MOST_EVENTS {
            let more = self.tick.events.len() - MOST_EVENTS;
            ui.label(theme::note(format!("And {more} more events")));
        }

        ui.add_space(GAP);
        let count = grouped(self.changes.len() as u64);
        panels::section(ui, &format!("Changes: {count}"));
        ui.add_space(GAP / 2.0);
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = 2.0 * ROW_HEIGHT + GAP / 2.0;
        let list = ScrollArea::vertical().id_salt("changes").auto_shrink(false);
        list.show_rows(ui, height, self.changes.len(), |ui, rows| {
            for change in &self.changes[rows] {
                show_change(ui, change, height);
            }
        });
    }

    /// Shows the state as a tree, with what the last step changed lit.
    pub fn show_state(&mut self, ui: &mut Ui) {
        self.heading(ui);
        panels::row(ui, ROW_HEIGHT, |ui| {
            caps::hint(ui, "^ _", "choose");
            caps::hint(ui, "< >", "fold or unfold; or click");
        });
        ui.label(theme::note("What has just changed is lit."));
        let mut rows = Vec::new();
        self.unfold("", 0, &self.tick.before, &self.tick.after, &mut rows);

        ui.spacing_mut().item_spacing.y = 0.0;
        let before = self.chosen.min(rows.len().saturating_sub(1));
        self.chosen = keys::step_through(ui, before, rows.len());
        let [folds, unfolds] = [Key::ArrowLeft, Key::ArrowRight].map(|key| keys::repeated(ui, key));
        let is_turned = |row: &&Row| match self.open.contains(&row.path) {
            true => folds,
            false => unfolds && row.folds(),
        };
        let mut turned = rows.get(self.chosen).filter(is_turned);

        let mut list = ScrollArea::vertical().id_salt("state").auto_shrink(false);
        if self.chosen != before {
            let offset = self.chosen as f32 * ROW_HEIGHT - ui.available_height() / 2.0;
            list = list.vertical_scroll_offset(offset.max(0.0));
        }
        list.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
            for (index, row) in shown.clone().zip(&rows[shown]) {
                if show_row(ui, row, self.open.contains(&row.path), index == self.chosen) {
                    (self.chosen, turned) = (index, Some(row));
                }
            }
        });
        if let Some(path) = turned.map(|row| row.path.clone())
            && !self.open.remove(&path)
        {
            self.open.insert(path);
        }
    }

    fn heading(&self, ui: &mut Ui) {
        let tick = self.read.map_or(0, |(tick, _)| tick.0);
        panels::section(ui, &format!("Tick {}", grouped(tick)));
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        ui.label(code(&format!("hash {:.16}", self.tick.hash)).color(theme::FAINT));
    }

    /// Adds a row for each field of `after`, and for theirs if they are unfolded.
    fn unfold<'a>(
        &self,
        path: &str,
        depth: u8,
        before: &Value,
        after: &'a Value,
        rows: &mut Vec<Row<'a>>,
    ) {
        let children: Vec<_> = match after {
            Value::Object(fields) => fields
                .iter()
                .map(|(name, value)| (printable::text(name), &before[name], value))
                .collect(),
            Value::Array(items) => (items.iter().enumerate())
                .map(|(index, value)| (format!("[{index}]"), &before[index], value))
                .collect(),
            _ => Vec::new(),
        };
        for (name, before, value) in children {
            let path = format!("{path}/{name}");
            rows.push(Row {
                path: path.clone(),
                name,
                depth,
                value,
                has_changed: before != value,
            });
            if self.open.contains(&path) {
                self.unfold(&path, depth + 1, before, value, rows);
            }
        }
    }
}

fn code(text: &str) -> RichText {
    RichText::new(text).font(FontId::monospace(CODE_TEXT))
}

fn paint_code(ui: &Ui, place: Rect, anchor: Align2, text: &str, ink: egui::Color32) -> bool {
    panels::line(
        ui.painter(),
        place,
        anchor,
        text,
        FontId::monospace(CODE_TEXT),
        ink,
    )
}

fn show_change(ui: &mut Ui, change: &Change, height: f32) {
    let response = ui.allocate_response(vec2(ui.available_width(), height), Sense::hover());
    let place = response
        .rect
        .with_max_y(response.rect.top() + 2.0 * ROW_HEIGHT);
    let (top, bottom) = place.split_top_bottom_at_fraction(0.5);
    let path = printable::text(&change.path);
    let values = format!(
        "  {} -> {}",
        fields::brief(&change.a),
        fields::brief(&change.b)
    );

    let is_cut = paint_code(ui, top, Align2::LEFT_CENTER, &path, theme::TEXT)
        | paint_code(ui, bottom, Align2::LEFT_CENTER, &values, theme::MUTED);
    if is_cut && response.hovered() {
        panels::card(ui, place, |ui| drop(ui.label(code(&change.to_string()))));
    }
}

/// Shows a line of the tree, and says whether it was folded or unfolded.
fn show_row(ui: &mut Ui, row: &Row, is_open: bool, is_chosen: bool) -> bool {
    let response = ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let folds = row.folds();
    let value = match row.value {
        Value::Object(fields) if folds => format!("{{{}}}", fields.len()),
        Value::Array(items) if folds => format!("[{}]", items.len()),
        plain => fields::brief(plain),
    };
    let sign = match (folds, is_open) {
        (false, _) => ' ',
        (true, false) => '+',
        (true, true) => '-',
    };
    let (name_ink, value_ink) = match row.has_changed {
        true => (theme::ACCENT, theme::ACCENT),
        false => (theme::MUTED, if folds { theme::FAINT } else { theme::TEXT }),
    };

    let place = response.rect;
    if is_chosen || response.hovered() {
        ui.painter().rect_filled(place, 0.0, theme::RAISED);
    }
    let indented = place.with_min_x(place.left() + INDENT * f32::from(row.depth));
    let (left, right) = indented.split_left_right_at_fraction(0.6);
    let name = format!("{sign} {}", row.name);
    let is_cut = paint_code(ui, left, Align2::LEFT_CENTER, &name, name_ink)
        | paint_code(ui, right, Align2::RIGHT_CENTER, &value, value_ink);
    if is_cut && response.hovered() {
        let whole = code(&format!("{}: {value}", row.name));
        panels::card(ui, place, |ui| drop(ui.label(whole)));
    }
    folds && button::used(ui, &response, None)
}
