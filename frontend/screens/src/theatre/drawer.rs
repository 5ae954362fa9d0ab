//! The panel beside the stage, and two of its pages: the graphs and the list of events.

use egui::{Align2, CursorIcon, FontId, Id, Rect, ScrollArea, Sense, Ui, vec2};
use sameseed_kernel::Tick;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP, PADDING, grouped};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{button, keymap, panels};

use super::axis::{Axis, Span};
use super::finder::Finder;
use super::inspector::Inspector;
use super::markers::{Kind, Marker, Markers, SIGN_SIDE};
use super::reel::Reel;

/// The width of the drawer.
pub const WIDTH: f32 = 364.0;
const CAPTION_HEIGHT: f32 = 20.0;
const PLOT_HEIGHTS: std::ops::RangeInclusive<f32> = 24.0..=96.0;
const ROW_HEIGHT: f32 = 24.0;
const TICK_WIDTH: f32 = 64.0;
const FILTERS_PER_ROW: usize = 4;

/// What the drawer can show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Page {
    Graph,
    Events,
    Step,
    State,
    Review,
}

/// Whether the drawer is open, and what it remembers.
#[derive(Default)]
pub struct Drawer {
    pub page: Option<Page>,
    /// The figure that is also drawn along the timeline.
    pub figure: usize,
    inspector: Inspector,
    /// The row of the list of events that was last brought into view.
    followed_row: Option<usize>,
}

impl Page {
    /// Those whose buttons are side by side.
    const ALL: [Self; 4] = [Self::Graph, Self::Events, Self::Step, Self::State];

    fn tool(self) -> Tool<'static> {
        match self {
            Self::Graph => Tool::new(
                "Graph",
                keymap::theatre::GRAPHS,
                "The game's main figures, over time.",
            ),
            Self::Events => Tool::new(
                "Events",
                keymap::theatre::EVENTS,
                "Every marked moment, and a way to find more by any condition.",
            ),
            Self::Step => Tool::new(
                "Step",
                keymap::theatre::STEP,
                "Inspect the last step, and the fields that it changed.",
            ),
            Self::State => Tool::new(
                "State",
                keymap::theatre::STATE,
                "Browse every field of the state.",
            ),
            Self::Review => Tool::new(
                "Review",
                keymap::race::REVIEW,
                "Find the moves that cost the most.",
            ),
        }
    }
}

impl Drawer {
    /// Shows a button for each page, which opens it or closes it again.
    pub fn tabs(&mut self, ui: &mut Ui) {
        for page in Page::ALL.into_iter().rev() {
            self.tab(ui, page);
        }
    }

    /// Shows the button of one page.
    pub fn tab(&mut self, ui: &mut Ui, page: Page) {
        let is_open = self.page == Some(page);
        if page.tool().lit(is_open).show(ui) {
            self.page = (!is_open).then_some(page);
            self.followed_row = None;
        }
    }

    /// Shows the open page in `place`. For the review, it gives the room to show that in.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        place: Rect,
        reel: &mut Reel,
        markers: &mut Markers,
        finder: &mut Finder,
    ) -> Option<Ui> {
        let page = self.page?;
        ui.interact(place, Id::unique("drawer"), Sense::CLICK | Sense::DRAG);
        ui.painter().rect_filled(place, 0.0, theme::PANEL);
        ui.painter()
            .vline(place.left(), place.y_range(), (2.0, theme::EDGE));
        let mut room = panels::region(ui, "drawer", place.shrink(PADDING));
        let ui = &mut room;

        match page {
            Page::Graph => self.graphs(ui, reel),
            Page::Events => {
                finder.show(ui, reel);
                filters(ui, markers);
                if let Some(tick) = self.events(ui, markers, reel.head()) {
                    reel.stop_at(tick);
                }
            }
            Page::Step => self.inspector.follow(reel).show_step(ui),
            Page::State => self.inspector.follow(reel).show_state(ui),
            Page::Review => return Some(room),
        }
        None
    }

    /// Each figure has a plot of its own, since their scales have nothing in common.
    fn graphs(&mut self, ui: &mut Ui, reel: &mut Reel) {
        panels::section(ui, "Figures");
        let figures = reel.footage.summary().figures;
        ui.spacing_mut().item_spacing.y = 0.0;
        let share = ui.available_height() / figures.len().max(1) as f32 - CAPTION_HEIGHT - GAP;
        let height = share
            .clamp(*PLOT_HEIGHTS.start(), *PLOT_HEIGHTS.end())
            .floor();

        ScrollArea::vertical().id_salt("graphs").show(ui, |ui| {
            for (index, (name, value)) in figures.into_iter().enumerate() {
                let most = reel.footage.history().extremes(index).1.max(value);
                self.caption(ui, index, name, &format!("{value}  (most {most})"));
                self.plot(ui, index, height, reel);
                ui.add_space(GAP);
            }
        });
    }

    fn caption(&mut self, ui: &mut Ui, figure: usize, name: &str, value: &str) {
        let response =
            ui.allocate_response(vec2(ui.available_width(), CAPTION_HEIGHT), Sense::CLICK);
        let (place, font) = (response.rect, FontId::proportional(theme::SMALL_TEXT));
        let (name, ink) = match (figure == self.figure, response.hovered()) {
            (true, _) => (format!("{name}, on the timeline"), theme::ACCENT),
            (false, true) => (format!("{name}: click to put on the timeline"), theme::TEXT),
            (false, false) => (name.into(), theme::MUTED),
        };
        let name = capitalised(&name.replace('_', " "));
        panels::line(
            ui.painter(),
            place,
            Align2::LEFT_CENTER,
            &name,
            font.clone(),
            ink,
        );
        panels::line(
            ui.painter(),
            place,
            Align2::RIGHT_CENTER,
            value,
            font,
            theme::TEXT,
        );
        if button::used(ui, &response, None) {
            self.figure = figure;
        }
    }

    fn plot(&self, ui: &mut Ui, figure: usize, height: f32, reel: &mut Reel) {
        let size = vec2(ui.available_width(), height);
        let (place, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
        let span = Span::whole(reel.footage.replay().ticks());
        let (axis, painter) = (Axis { span, place }, ui.painter());
        let color = match figure == self.figure {
            true => theme::ACCENT,
            false => theme::COOL,
        };
        painter.rect_filled(place, 0.0, theme::WELL);
        axis.plot(painter, reel.footage.history(), figure, color);
        painter.vline(axis.x(reel.head()), place.y_range(), (1.0, theme::TEXT));

        let response = response.on_hover_cursor(CursorIcon::PointingHand);
        if let Some(pointer) = response.interact_pointer_pos() {
            reel.seek(axis.tick(pointer.x));
        }
    }

    /// Lists the markers, with the last one passed in view, and gives the tick of one clicked.
    fn events(&mut self, ui: &mut Ui, markers: &Markers, head: Tick) -> Option<Tick> {
        let (all, passed) = (markers.shown(), markers.count_before(head.next()));
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut list = ScrollArea::vertical().id_salt("events").auto_shrink(false);
        if self.followed_row.replace(passed) != Some(passed) {
            let offset = passed as f32 * ROW_HEIGHT - ui.available_height() / 2.0;
            list = list.vertical_scroll_offset(offset.max(0.0));
        }

        let mut clicked = None;
        list.show_rows(ui, ROW_HEIGHT, all.len(), |ui, rows| {
            for row in rows {
                if event(ui, &all[row], row + 1 == passed) {
                    clicked = Some(all[row].tick);
                    self.followed_row = Some(markers.count_before(all[row].tick.next()));
                }
            }
        });
        clicked
    }
}

/// Shows a switch for each kind of marker, which is also the timeline's legend.
fn filters(ui: &mut Ui, markers: &mut Markers) {
    panels::section(
        ui,
        &format!("Events: {}", grouped(markers.shown().len() as u64)),
    );
    let kinds: Vec<Kind> = markers.kinds().iter().copied().collect();
    for row in kinds.chunks(FILTERS_PER_ROW) {
        panels::row(ui, ROW_HEIGHT, |ui| {
            ui.spacing_mut().item_spacing.x = GAP / 2.0;
            let width = (ui.available_width() + GAP / 2.0) / FILTERS_PER_ROW as f32 - GAP / 2.0;
            for &kind in row {
                if filter(ui, kind, width.floor(), markers.is_shown(kind)) {
                    markers.toggle(kind);
                }
            }
        });
    }
}

fn filter(ui: &mut Ui, kind: Kind, width: f32, is_shown: bool) -> bool {
    let response = ui.allocate_response(vec2(width, tool::HEIGHT - GAP), Sense::CLICK);
    let (fill, ink) = match is_shown {
        true => (theme::RAISED, theme::TEXT),
        false => (theme::WELL, theme::FAINT),
    };
    panels::plate(ui.painter(), response.rect, fill, theme::EDGE);
    let (sign, name) = response
        .rect
        .split_left_right_at_x(response.rect.left() + 2.0 * SIGN_SIDE);
    kind.paint(ui.painter(), sign.center());
    let font = FontId::proportional(theme::SMALL_TEXT);
    panels::line(
        ui.painter(),
        name,
        Align2::LEFT_CENTER,
        kind.name(),
        font,
        ink,
    );
    button::used(ui, &response, None)
}

fn event(ui: &mut Ui, marker: &Marker, is_latest: bool) -> bool {
    let response = ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let (place, painter) = (response.rect, ui.painter());
    if is_latest || response.hovered() {
        painter.rect_filled(place, 0.0, theme::RAISED);
    }
    let (tick, rest) = place.split_left_right_at_x(place.left() + TICK_WIDTH);
    let (sign, label) = rest.split_left_right_at_x(rest.left() + 2.5 * SIGN_SIDE);
    let ink = if is_latest {
        theme::ACCENT
    } else {
        theme::TEXT
    };
    let (font, number) = (
        FontId::proportional(theme::SMALL_TEXT),
        grouped(marker.tick.0),
    );
    panels::line(
        painter,
        tick,
        Align2::RIGHT_CENTER,
        &number,
        font.clone(),
        theme::MUTED,
    );
    marker.kind.paint(painter, sign.center());
    let is_cut = panels::line(
        painter,
        label,
        Align2::LEFT_CENTER,
        &marker.label,
        font,
        ink,
    );

    if is_cut && response.hovered() {
        panels::card(ui, place, |ui| drop(ui.label(&marker.label)));
    }
    button::used(ui, &response, None)
}
