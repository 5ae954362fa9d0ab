//! What the pointer and the keys' cursor do on the map: picking, placing and dragging.

use egui::{CursorIcon, Event, Key, PointerButton, Pos2, Ui};
use sameseed_core::breach::{Order, UnitId};
use sameseed_ui::camera::Camera;
use sameseed_ui::floats::{angle, radians};
use sameseed_ui::keys;
use sameseed_ui::sound::Effect;

use super::Planner;
use crate::scene::board::Board;
use crate::scene::draft::{Course, Edit};
use crate::scene::measure::{nearest_on, place, rect, spot};
use crate::scene::picture::{Moment, PICK_POINTS, trails};
use crate::shortcuts;

/// How far a press of an arrow moves the cursor on the map, and each repeat of a held one.
const CURSOR_STEPS: [f32; 2] = [5.0, 15.0];
/// A path is thinner to the touch than a waypoint, so that the ground beside it can be clicked.
const PATH_PICK_POINTS: f32 = 6.0;

/// A part of the selected course that can follow the cursor. An order is named by its stop and its
/// place there, which it lacks until it has been given.
#[derive(Clone, Copy, PartialEq)]
pub enum Grip {
    Stop(usize),
    Aim(usize, Option<usize>),
    Fire(usize, Option<usize>),
}

/// What is at a place on the map.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// A waypoint, or with 0 the unit itself.
    Stop(UnitId, usize),
    Handle(Grip),
    /// A place on the selected path, before a stop.
    Path(usize, Pos2),
    Ground,
}

/// Where the player points, and at what.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub at: Pos2,
    pub target: Target,
}

impl Grip {
    /// The edit that brings it to a place.
    pub fn edit(self, course: &Course, at: Pos2) -> Option<Edit> {
        let (stop, index, order) = match self {
            Self::Stop(stop) => return Some(Edit::Move(stop, spot(at))),
            Self::Fire(stop, index) => (stop, index, Order::Fire(spot(at))),
            Self::Aim(stop, index) => {
                let from = place(course.stops().get(stop)?.spot);
                (stop, index, Order::Aim(angle((at - from).angle())))
            }
        };
        Some(index.map_or(Edit::Give(stop, order), |index| {
            Edit::Replace(stop, index, order)
        }))
    }
}

impl Planner {
    /// Takes the input that is meant for the map, and gives the cursor if it is over it.
    pub(super) fn listen(&mut self, ui: &Ui, board: &Board) -> Option<Cursor> {
        if !ui.is_enabled() {
            self.held = None;
            return None;
        }
        if self.tool.is_some() && keys::pressed(ui, Key::Escape) {
            self.tool = None;
        }
        self.move_cursor(ui, board);
        self.drag(ui, board);

        let (response, camera) = (&board.response, board.camera);
        let at = self.key_cursor.or(board.hovered())?;
        let target = self.target(camera, at);
        if response.clicked() || keys::pressed(ui, shortcuts::SELECT) {
            self.click(Cursor { at, target });
        } else if response.secondary_clicked() {
            self.cancel(target);
        }

        let target = self.target(camera, at);
        if response.hovered() {
            ui.ctx().set_cursor_icon(match target {
                _ if self.held.is_some() => CursorIcon::Grabbing,
                _ if self.tool.is_some() => CursorIcon::Crosshair,
                Target::Stop(_, 0) => CursorIcon::PointingHand,
                Target::Ground => CursorIcon::Default,
                _ => CursorIcon::Grab,
            });
        }
        Some(Cursor { at, target })
    }

    /// The edit that a click would make.
    pub(super) fn proposal(&self, Cursor { at, target }: Cursor) -> Option<Edit> {
        match (self.tool, target) {
            (Some(tool), _) => tool.edit(self.course()?, at),
            (_, Target::Path(stop, at)) => Some(Edit::Insert(stop, spot(at))),
            (_, Target::Ground | Target::Handle(Grip::Aim(_, None))) => {
                Some(Edit::Extend(spot(at)))
            }
            _ => None,
        }
    }

    /// Each handle of the selected course, with its place. The selected stop has one for an aim
    /// even before it has the order.
    pub(super) fn handles(&self, camera: Camera) -> Vec<(Grip, Pos2)> {
        let mut handles = Vec::new();
        let stops = self.course().map_or(&[][..], Course::stops);
        for (number, stop) in stops.iter().enumerate() {
            let handle = |(index, order): (usize, &Order)| match *order {
                Order::Fire(target) => Some((Grip::Fire(number, Some(index)), place(target))),
                Order::Aim(angle) => {
                    let at = trails::handle(camera, stop.spot, radians(angle));
                    Some((Grip::Aim(number, Some(index)), at))
                }
                _ => None,
            };
            handles.extend(stop.orders.iter().enumerate().filter_map(handle));
        }
        handles.extend(self.spare_handle(camera));
        handles
    }

    fn spare_handle(&self, camera: Camera) -> Option<(Grip, Pos2)> {
        let (number, stop) = (self.selection?.stop, self.stop()?);
        let [_, leaving] = self.course()?.orders_at(number);
        let at = trails::handle(
            camera,
            stop.spot,
            self.trail()?.stations.get(leaving)?.facing,
        );
        let has_aim = stop
            .orders
            .iter()
            .any(|order| matches!(order, Order::Aim(_)));
        (!has_aim).then_some((Grip::Aim(number, None), at))
    }

    fn move_cursor(&mut self, ui: &Ui, board: &Board) {
        let has = |wanted: fn(&Event) -> bool| ui.input(|input| input.events.iter().any(wanted));
        if has(|event| matches!(event, Event::PointerMoved(_) | Event::PointerButton { .. })) {
            self.key_cursor = None;
        }

        let is_repeat = has(|event| matches!(event, Event::Key { repeat: true, .. }));
        let map = rect(self.view.field.terrain().bounds());
        for (_, way) in keys::ARROWS
            .iter()
            .filter(|(key, _)| keys::repeated(ui, *key))
        {
            let selected = self.stop().map(|stop| place(stop.spot));
            let from = self.key_cursor.or(board.hovered()).or(selected);
            let step = *way * CURSOR_STEPS[usize::from(is_repeat)];
            self.key_cursor = Some(map.clamp(from.unwrap_or(map.center()) + step));
        }
        if let Some(at) = self
            .key_cursor
            .filter(|_| !ui.input(|input| input.modifiers.shift))
        {
            board.follow(ui, at);
        }
    }

    /// The nearest thing in reach. The selected unit's things win a tie.
    fn target(&self, camera: Camera, at: Pos2) -> Target {
        let handles = self.handles(camera).into_iter();
        let mut things: Vec<_> = handles
            .map(|(grip, at)| (Target::Handle(grip), at))
            .collect();
        let mut courses: Vec<_> = self.draft.courses().collect();
        courses.sort_by_key(|(unit, _)| self.selection.is_none_or(|chosen| chosen.unit != *unit));
        for (unit, course) in courses {
            let stops = course.stops().iter().enumerate().rev();
            things.extend(stops.map(|(index, stop)| (Target::Stop(unit, index), place(stop.spot))));
        }

        let on_path = |(stop, ends): (usize, [_; 2])| {
            let at = nearest_on(ends.map(place), at);
            (Target::Path(stop, at), at)
        };
        let legs = self.course().map(Course::legs).unwrap_or_default();
        let moment = Moment::new(&self.preview, self.playhead.time);
        let figure = moment.figure_at(camera, at);
        nearest(things, at, camera.span(PICK_POINTS))
            .or(figure.map(|figure| Target::Stop(figure.soldier.id, 0)))
            .or_else(|| {
                nearest(
                    legs.into_iter().map(on_path),
                    at,
                    camera.span(PATH_PICK_POINTS),
                )
            })
            .unwrap_or(Target::Ground)
    }

    fn click(&mut self, cursor: Cursor) {
        match (self.proposal(cursor), cursor.target, self.selection) {
            (Some(edit), ..) if self.edit(edit) => self.tool = None,
            (Some(_), ..) => return,
            (_, Target::Stop(unit, stop), _) => self.select(unit, stop),
            (
                _,
                Target::Handle(grip @ (Grip::Aim(stop, _) | Grip::Fire(stop, _))),
                Some(chosen),
            ) => {
                self.select(chosen.unit, stop);
                self.tool = self.is_open().then_some(grip);
            }
            _ => {}
        }
        self.outbox.sounds.push(Effect::Click);
    }

    /// Puts down the tool, or else removes what is pointed at, or else selects nothing.
    fn cancel(&mut self, target: Target) {
        if self.tool.take().is_some() {
            return;
        }
        match target {
            Target::Stop(unit, stop @ 1..) => {
                self.select(unit, stop);
                self.edit(Edit::Remove(stop));
            }
            Target::Handle(Grip::Aim(stop, Some(index)) | Grip::Fire(stop, Some(index))) => {
                self.edit(Edit::Revoke(stop, index));
            }
            _ => self.selection = None,
        }
    }

    fn drag(
        &mut self,
        ui: &Ui,
        Board {
            response, camera, ..
        }: &Board,
    ) {
        if response.drag_started_by(PointerButton::Primary)
            && !self.is_committed
            && let Some(origin) = ui.input(|input| input.pointer.press_origin())
        {
            let since = self.draft.steps();
            self.held = self
                .grab(*camera, camera.ground(origin))
                .map(|grip| (grip, since));
        }

        if let Some(((grip, since), pointer)) = self.held.zip(response.interact_pointer_pos())
            && let Some(edit) =
                (self.course()).and_then(|course| grip.edit(course, camera.ground(pointer)))
        {
            // Where it cannot follow the pointer, it stays at the last place where it could.
            self.try_edit(edit, since).ok();
        }
        self.held.take_if(|_| !response.dragged());
    }

    /// Takes hold of what is at a place. Pulling a path puts a waypoint in it.
    fn grab(&mut self, camera: Camera, at: Pos2) -> Option<Grip> {
        self.tool = None;
        match self.target(camera, at) {
            Target::Stop(unit, stop) => {
                self.select(unit, stop);
                Some(if stop == 0 {
                    Grip::Aim(0, None)
                } else {
                    Grip::Stop(stop)
                })
            }
            Target::Handle(grip) => Some(grip),
            Target::Path(stop, at) => {
                (self.edit(Edit::Insert(stop, spot(at)))).then_some(Grip::Stop(stop))
            }
            Target::Ground => None,
        }
    }
}

fn nearest(
    things: impl IntoIterator<Item = (Target, Pos2)>,
    at: Pos2,
    reach: f32,
) -> Option<Target> {
    let gaps = things
        .into_iter()
        .map(|(target, place)| (target, place.distance(at)));
    let in_reach = gaps.filter(|(_, gap)| *gap <= reach);
    let (target, _) = in_reach.min_by(|(_, one), (_, two)| one.total_cmp(two))?;
    Some(target)
}
