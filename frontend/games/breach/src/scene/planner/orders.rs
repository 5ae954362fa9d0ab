//! The selected waypoint in the sidebar: the orders that it can be given, and those that it has.

use egui::{Align2, FontId, Pos2, Sense, Ui, vec2};
use sameseed_core::Tick;
use sameseed_core::breach::{Field, Order, Refusal, Spot};
use sameseed_core::math::Angle;
use sameseed_ui::camera::Camera;
use sameseed_ui::keymap::Shortcut;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{button, panels};

use super::hands::Grip;
use super::{Planner, Selection};
use crate::scene::draft::{Edit, Objection};
use crate::scene::picture::pen::Pen;
use crate::scene::picture::trails;
use crate::scene::sidebar::TIGHT;
use crate::scene::{palette, wording};
use crate::shortcuts;

const USUAL_WAIT_TICKS: u8 = Tick::PER_SECOND as u8;
const WAIT_STEP_TICKS: i8 = 5;
const CHIP_HEIGHT: f32 = 24.0;

/// What a button of the palette does.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    Give(Order),
    Aim,
    Fire,
    Move,
    Remove,
}

/// The buttons, two to a row, each with its key and its meaning.
const PALETTE: [(Action, Shortcut, &str); 10] = [
    (
        Action::Aim,
        shortcuts::AIM,
        "Face one way from here on. The unit walks slowly, but shoots sooner at whoever appears \
         there. You can also drag the handle beside a waypoint.",
    ),
    (
        Action::Give(Order::StopAiming),
        shortcuts::STOP_AIMING,
        "Face the way of the path again, at full speed.",
    ),
    (
        Action::Give(Order::Duck),
        shortcuts::DUCK,
        "Get down. Across a window or a box, the unit can then neither see nor be seen.",
    ),
    (
        Action::Give(Order::Stand),
        shortcuts::STAND,
        "Get up. It takes a moment, in which it cannot shoot.",
    ),
    (
        Action::Give(Order::KeepGoing),
        shortcuts::KEEP_GOING,
        "From here on, hold fire and keep to the path, whomever the unit sees.",
    ),
    (
        Action::Give(Order::Engage),
        shortcuts::ENGAGE,
        "From here on, stop and shoot at any enemy in view. Every turn starts so.",
    ),
    (
        Action::Give(Order::Wait(USUAL_WAIT_TICKS)),
        shortcuts::WAIT,
        "Stay here for a second, and then go on. {breach.shorter_wait} and {breach.longer_wait} change how long.",
    ),
    (
        Action::Fire,
        shortcuts::FIRE,
        "Throw a grenade or fire a rocket from here, at a place that you pick.",
    ),
    (
        Action::Move,
        shortcuts::MOVE,
        "Put this waypoint somewhere else. You can also drag it.",
    ),
    (
        Action::Remove,
        shortcuts::REMOVE,
        "Remove this waypoint's last order or, if it has none, the waypoint. A right click removes \
         a waypoint at once.",
    ),
];

impl Action {
    fn label(self) -> String {
        match self {
            Self::Give(Order::Wait(_)) => "Wait".into(),
            Self::Give(order) => wording::order(order),
            Self::Aim => wording::order(Order::Aim(Angle(0))),
            Self::Fire => wording::order(Order::Fire(Spot::default())),
            Self::Move => "Move".into(),
            Self::Remove => "Remove".into(),
        }
    }
}

impl Planner {
    /// Shows the selected waypoint, and the orders.
    pub(super) fn orders(&mut self, ui: &mut Ui) {
        self.stepper(ui);
        let width = ((ui.available_width() - TIGHT) / 2.0).floor();
        for row in PALETTE.chunks(2) {
            panels::row(ui, tool::HEIGHT, |ui| {
                for &(action, key, meaning) in row {
                    let label = action.label();
                    let tool = Tool::new(&label, key, meaning).width(width);
                    let tool = tool.lit(self.is_in_hand(action)).dim(!self.suits(action));
                    if tool.show(ui) {
                        self.act(action);
                    }
                }
            });
        }

        self.chips(ui);
    }

    /// Names the selected waypoint, between the ways to its neighbours.
    fn stepper(&mut self, ui: &mut Ui) {
        let title = match (self.selection, self.course()) {
            (Some(Selection { stop: 0, .. }), _) => "Where it stands".into(),
            (Some(Selection { stop, .. }), Some(course)) => {
                format!("Waypoint {stop} of {}", course.stops().len() - 1)
            }
            _ => "No unit is chosen".to_owned(),
        };
        let step = |ui: &mut Ui, label, key, icon| {
            Tool::new(label, key, "Choose another waypoint of this unit.")
                .icon(icon)
                .show(ui)
        };
        let (back, on) = panels::row(ui, tool::HEIGHT, |ui| {
            let back = step(
                ui,
                "Earlier",
                shortcuts::EARLIER_WAYPOINT,
                &[tool::Stroke::Back],
            );
            let on = panels::from_right(ui, |ui| {
                let on = step(
                    ui,
                    "Later",
                    shortcuts::LATER_WAYPOINT,
                    &[tool::Stroke::Forward],
                );
                let (place, font) = (
                    ui.available_rect_before_wrap(),
                    FontId::proportional(theme::BODY_TEXT),
                );
                let ink = self
                    .selection
                    .map_or(theme::FAINT, |chosen| palette::of(chosen.unit.side));
                panels::line(
                    ui.painter(),
                    place,
                    Align2::CENTER_CENTER,
                    &title,
                    font,
                    ink,
                );
                on
            });
            (back, on)
        });

        if (back || on)
            && let Some(Selection { unit, stop }) = self.require_selection()
        {
            self.go_to(unit, (stop + usize::from(on)).saturating_sub(back.into()));
        }
    }

    fn is_in_hand(&self, action: Action) -> bool {
        matches!(
            (action, self.tool),
            (Action::Aim, Some(Grip::Aim(..)))
                | (Action::Fire, Some(Grip::Fire(..)))
                | (Action::Move, Some(Grip::Stop(_)))
        )
    }

    /// Whether an action could be taken at the selected waypoint.
    fn suits(&self, action: Action) -> bool {
        let (Some(chosen), Some(stop), Some(soldier)) =
            (self.selection, self.stop(), self.soldier())
        else {
            return false;
        };
        match action {
            _ if self.is_committed => false,
            Action::Fire => self.view.field.rules().launcher(soldier.weapon).is_some(),
            Action::Move => chosen.stop > 0,
            Action::Remove => chosen.stop > 0 || !stop.orders.is_empty(),
            Action::Aim | Action::Give(_) => true,
        }
    }

    fn act(&mut self, action: Action) {
        let was_in_hand = self.is_in_hand(action);
        (self.tool, self.held) = (None, None);
        let Some(Selection { stop, .. }) = self.require_selection().filter(|_| !was_in_hand) else {
            return;
        };
        let given = self.stop().map_or(0, |stop| stop.orders.len());
        match action {
            Action::Fire if !self.suits(action) => self.refuse(Refusal::NoLauncher),
            Action::Move if stop == 0 => self.refuse(Objection::Start),
            Action::Aim => self.tool = Some(Grip::Aim(stop, None)),
            Action::Fire => self.tool = Some(Grip::Fire(stop, None)),
            Action::Move => self.tool = Some(Grip::Stop(stop)),
            Action::Give(order) => _ = self.edit(Edit::Give(stop, order)),
            Action::Remove if given > 0 => _ = self.edit(Edit::Revoke(stop, given - 1)),
            Action::Remove => _ = self.edit(Edit::Remove(stop)),
        }
    }

    /// Lists the waypoint's orders on one line. If they do not fit, only the last have their names.
    fn chips(&mut self, ui: &mut Ui) {
        let orders = self
            .stop()
            .map(|stop| stop.orders.clone())
            .unwrap_or_default();
        let stop = self.selection.map_or(0, |chosen| chosen.stop);
        let edit = panels::row(ui, tool::HEIGHT, |ui| {
            if orders.is_empty() {
                ui.label(theme::note("No orders here.").color(theme::FAINT));
            }
            panels::from_right(ui, |ui| {
                let lengthened = wait_tools(ui, stop, &orders);
                let revoked = panels::from_left(ui, |ui| chips(ui, &orders));
                lengthened.or(revoked.map(|index| Edit::Revoke(stop, index)))
            })
        });
        if let Some(edit) = edit {
            self.tool = None;
            self.edit(edit);
        }
    }
}

/// Shows the buttons that change the length of a stop's last wait, if it has one.
fn wait_tools(ui: &mut Ui, stop: usize, orders: &[Order]) -> Option<Edit> {
    let wait = |(index, order): (usize, &Order)| match order {
        Order::Wait(ticks) => Some((index, *ticks)),
        _ => None,
    };
    let (index, ticks) = orders.iter().enumerate().rev().find_map(wait)?;
    let [longer, shorter] = [
        ("Longer", shortcuts::LONGER_WAIT),
        ("Shorter", shortcuts::SHORTER_WAIT),
    ]
    .map(|(label, key)| {
        let tool = Tool::new(label, key, "Change the length of the last wait here.");
        tool.icon(&[]).repeating().show(ui)
    });

    let change = (i8::from(longer) - i8::from(shorter)) * WAIT_STEP_TICKS;
    let limits = (WAIT_STEP_TICKS.unsigned_abs(), Field::TURN_TICKS as u8);
    let ticks = ticks
        .saturating_add_signed(change)
        .clamp(limits.0, limits.1);
    (change != 0).then_some(Edit::Replace(stop, index, Order::Wait(ticks)))
}

/// Shows orders in a row, and gives the place of the one that is clicked.
fn chips(ui: &mut Ui, orders: &[Order]) -> Option<usize> {
    let fitting = ((ui.available_width() + TIGHT) / (CHIP_HEIGHT + TIGHT)) as usize;
    let hidden = orders.len().saturating_sub(fitting);
    let mut spare = ui.available_width() - (orders.len() - hidden) as f32 * (CHIP_HEIGHT + TIGHT);
    let font = FontId::proportional(theme::SMALL_TEXT);
    let named = orders
        .iter()
        .enumerate()
        .skip(hidden)
        .rev()
        .map(|(index, order)| {
            let name =
                (ui.painter()).layout_no_wrap(wording::order(*order), font.clone(), theme::TEXT);
            spare -= name.size().x + TIGHT;
            (index, (spare >= 0.0).then_some(name))
        });
    let named: Vec<_> = named.collect();

    let mut clicked = None;
    for (index, name) in named.into_iter().rev() {
        let width = CHIP_HEIGHT + name.as_ref().map_or(0.0, |name| name.size().x + TIGHT);
        let response = ui.allocate_response(vec2(width, CHIP_HEIGHT), Sense::CLICK);
        button::paint_choice(ui, &response, false);
        let sign = response.rect.left_center() + vec2(CHIP_HEIGHT / 2.0, 0.0);
        let mut pen = Pen::new(ui.painter(), Camera::overhead(Pos2::ZERO, sign, 1.0));
        trails::badge(&mut pen, Pos2::ZERO, orders[index], theme::ACCENT);
        pen.finish();
        if let Some(name) = name {
            let corner = sign + vec2(GAP + TIGHT, -name.size().y / 2.0);
            ui.painter().galley(corner, name, theme::TEXT);
        }

        let meaning = "Click to remove it. The orders at a waypoint are done from left to right.";
        panels::explain(ui, &response, &wording::order(orders[index]), meaning);
        if button::used(ui, &response, None) {
            clicked = Some(index);
        }
    }
    clicked
}
