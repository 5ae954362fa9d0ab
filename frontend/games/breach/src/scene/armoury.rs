//! The draft: a look at the level and its goal, and the buying of a squad for it.

use egui::{Align2, FontId, Key, Rect, Sense, Ui, vec2};
use sameseed_core::breach::{Breach, Command, Field, Muster, Round, SIDES, Trooper, Weapon, other};
use sameseed_core::{Game, Side};
use sameseed_screens::scene::SceneRequest;
use sameseed_ui::button::{self, Button};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::{capitalised, counted};
use sameseed_ui::sound::Effect;
use sameseed_ui::theme::{self, GAP};
use sameseed_ui::tool::{self, Tool};
use sameseed_ui::{keys, panels};

use super::board::Board;
use super::measure::place;
use super::picture::{Moment, figures};
use super::planner::Outbox;
use super::sidebar::{self, TIGHT};
use super::take::Take;
use super::tutorial::Deed;
use super::{briefing, cards, dock, palette, wording};
use crate::{names, shortcuts};

const ROW_HEIGHT: f32 = 34.0;
/// From the left of a row to its portrait, and to its name.
const PORTRAIT_INSET: f32 = 44.0;
const NAME_INSET: f32 = 78.0;
const SPAWN_RING: f32 = 7.0;

/// One side's draft for one match.
pub struct Armoury {
    subject: (Side, Round),
    muster: Muster,
    recruits: Vec<Weapon>,
    pub outbox: Outbox,
}

impl Armoury {
    /// Starts from the side's own draft if it has given one, or else from the level's squad.
    pub fn new(state: &Breach, side: Side) -> Self {
        Self::starting_from(
            state,
            side,
            state.recruits(side).unwrap_or(&offer(state, side)),
        )
    }

    /// Starts from some recruits.
    pub fn starting_from(state: &Breach, side: Side, recruits: &[Weapon]) -> Self {
        Self {
            subject: (side, state.round()),
            muster: state.muster(side).clone(),
            recruits: recruits.into(),
            outbox: Outbox::default(),
        }
    }

    /// Whose draft it is, and for which match.
    pub fn subject(&self) -> (Side, Round) {
        self.subject
    }

    /// Fills `place` and the `side` panel.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &Breach,
        [place, side]: [Rect; 2],
    ) -> Option<SceneRequest> {
        let (frame, below) = dock::split(place);
        self.map(ui, state, frame);
        self.shop(&mut sidebar::panel(ui, "sidebar", side), state);
        briefing::show(
            &mut sidebar::panel(ui, "dock", below),
            state,
            self.subject.0,
        )
    }

    /// Shows the squad where it would start. Of the enemy's, only the way in is known.
    fn map(&self, ui: &mut Ui, state: &Breach, frame: Rect) {
        let (Some(level), (side, _)) = (state.level(), self.subject) else {
            return;
        };
        let squad = |each| match each == side {
            true => self.muster.squad(&self.recruits),
            false => Vec::new(),
        };
        let field = Field::deployed(
            state.rules().clone(),
            level,
            state.terms().goal,
            SIDES.map(squad),
        );
        let field = field.recast(|soldier| (soldier.id.side == side).then_some(*soldier));
        let take = Take::still(field);
        let (moment, board) = (Moment::new(&take, 0.0), Board::new(ui, frame, level, false));

        let mut pen = board.pen();
        moment.ground(&mut pen, level, state.terms(), |_| None);
        let (rival, ink) = (other(side), palette::of(other(side)));
        let spawns = &level.spawns[usize::from(rival.0)];
        for spawn in spawns {
            pen.ring(place(*spawn), SPAWN_RING, 1.2, ink.gamma_multiply(0.6));
        }
        if let Some(lowest) = spawns.iter().max_by_key(|spawn| spawn.y) {
            pen.label(place(*lowest), 3.0 * GAP, names::side(rival), ink);
        }
        moment.action(&mut pen);
        pen.finish();
        board.paint_scale();
        if let Some(at) = board.hovered() {
            moment.explain(ui, &board, at, false);
        }
    }

    fn shop(&mut self, ui: &mut Ui, state: &Breach) {
        let (side, rules) = (self.subject.0, state.rules());
        let left = self.muster.change(rules, &self.recruits).unwrap_or(0);
        panels::row(ui, 3.0 * GAP, |ui| {
            lettering::label(ui, "Draft", Size::Label, theme::ACCENT);
            let words = format!("{left} of {} left", counted(self.muster.funds, "point"));
            panels::from_right(ui, |ui| ui.label(words));
        });

        panels::section(ui, "Recruit");
        for (weapon, key) in Weapon::ALL.into_iter().zip(keys::DIGITS) {
            let more = [&self.recruits[..], &[weapon]].concat();
            let verdict = self.muster.change(rules, &more);
            let entry = Entry {
                side,
                weapon,
                rank: self.muster.recruit_rank,
                name: capitalised(names::role(weapon)),
                note: counted(rules.worth([weapon]), "point"),
                key: Some(key),
                is_dim: verdict.is_err(),
            };
            if entry.show(ui, state.field()) {
                self.change(state, verdict.map(|_| more).map_err(|why| why.to_string()));
            }
        }

        let squad = self.muster.squad(&self.recruits);
        panels::section(
            ui,
            &format!("Squad: {} of {}", squad.len(), self.muster.most_units),
        );
        let (mut body, mut foot) = sidebar::with_foot(ui);
        self.roll(&mut body, state, &squad);
        self.deploy(&mut foot, state);
    }

    /// Lists the squad. A click sends a recruit away again.
    fn roll(&mut self, ui: &mut Ui, state: &Breach, squad: &[Trooper]) {
        let (side, veterans) = (self.subject.0, self.muster.veterans.len());
        for (number, trooper) in squad.iter().enumerate() {
            let entry = Entry {
                side,
                weapon: trooper.weapon,
                rank: trooper.rank,
                name: names::trooper(state, trooper),
                note: match number < veterans {
                    true => wording::rank(trooper.rank),
                    false => "remove".into(),
                },
                key: None,
                is_dim: false,
            };
            if entry.show(ui, state.field()) {
                let mut fewer = self.recruits.clone();
                let dismissed = number.checked_sub(veterans).map(|nth| fewer.remove(nth));
                self.change(
                    state,
                    dismissed
                        .map(|_| fewer)
                        .ok_or("a veteran stays in the squad".into()),
                );
            }
        }

        let rest = ui.available_rect_before_wrap();
        let ui = &mut panels::region(ui, "tools", rest.with_min_y(rest.bottom() - tool::HEIGHT));
        let width = panels::share(ui, 2);
        panels::row(ui, tool::HEIGHT, |ui| {
            let remove = Tool::new("Remove", shortcuts::REMOVE, "Send the last recruit away.");
            if remove.width(width).dim(self.recruits.is_empty()).show(ui) {
                let fewer = self.recruits.split_last().map(|(_, rest)| rest.into());
                self.change(
                    state,
                    fewer.ok_or("there is no recruit to send away".into()),
                );
            }
            let clear = Tool::new("Clear", shortcuts::CLEAR, "Send every recruit away.");
            if clear.width(width).dim(self.recruits.is_empty()).show(ui) {
                self.change(state, Ok(Vec::new()));
            }
        });
    }

    fn change(&mut self, state: &Breach, recruits: Result<Vec<Weapon>, String>) {
        match recruits {
            _ if state.is_ready(self.subject.0) => {
                self.outbox.command = Some(Err("your squad is drafted".into()));
            }
            Ok(recruits) => {
                self.recruits = recruits;
                self.outbox.sounds.push(Effect::Equip);
            }
            Err(why) => self.outbox.command = Some(Err(why)),
        }
    }

    fn deploy(&mut self, ui: &mut Ui, state: &Breach) {
        let (side, command) = (self.subject.0, Command::Draft(self.recruits.clone()));
        if state.is_ready(side) {
            let label = format!("Awaiting {}", names::side(other(side)));
            Button::new(&label, Key::Enter).enabled(false).show_wide(ui);
        } else if Button::new("Deploy", Key::Enter).primary().show_wide(ui) {
            let verdict = state.check(side, &command).map_err(|why| why.to_string());
            self.outbox
                .deeds
                .extend(verdict.is_ok().then_some(Deed::Drafted));
            self.outbox.command = Some(verdict.map(|()| command));
        }
    }
}

/// As much of the level's squad as the side lacks and can pay for, and then guns for what is left.
fn offer(state: &Breach, side: Side) -> Vec<Weapon> {
    let (muster, mut wanted) = (state.muster(side), Vec::new());
    wanted.extend(state.level().iter().flat_map(|level| &level.squad));
    for veteran in &muster.veterans {
        let place = wanted.iter().position(|weapon| *weapon == veteran.weapon);
        place.map(|place| wanted.remove(place));
    }

    let mut recruits = Vec::new();
    for weapon in wanted
        .into_iter()
        .chain([Weapon::MachineGun, Weapon::Shotgun])
    {
        recruits.push(weapon);
        if muster.change(state.rules(), &recruits).is_err() {
            recruits.pop();
        }
    }
    recruits
}

/// A row that shows a unit, and says what it is good for on hover.
struct Entry {
    side: Side,
    weapon: Weapon,
    rank: u8,
    name: String,
    note: String,
    key: Option<Key>,
    is_dim: bool,
}

impl Entry {
    /// Says whether it was used.
    fn show(&self, ui: &mut Ui, field: &Field) -> bool {
        let response = ui.allocate_response(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
        button::paint_choice(ui, &response, false);
        let (row, mut painter) = (response.rect, ui.painter().clone());
        painter.multiply_opacity(if self.is_dim { 0.45 } else { 1.0 });

        let at = |inset: f32| row.left_center() + vec2(inset, 0.0);
        if let Some(key) = self.key {
            Cap::of(ui, key).paint(&painter, at(TIGHT), Align2::LEFT_CENTER, theme::TEXT);
        }
        figures::portrait(&painter, at(PORTRAIT_INSET), self.side, self.weapon, true);
        let (words, font) = (row.shrink(GAP), FontId::proportional(theme::SMALL_TEXT));
        let name = words.with_min_x(at(NAME_INSET).x);
        panels::line(
            &painter,
            name,
            Align2::LEFT_CENTER,
            &self.name,
            font.clone(),
            theme::TEXT,
        );
        panels::line(
            &painter,
            words,
            Align2::RIGHT_CENTER,
            &self.note,
            font,
            theme::MUTED,
        );

        if response.hovered() {
            panels::card(ui, sidebar::across(ui.max_rect(), row), |ui| {
                cards::heading(ui, self.side, self.weapon);
                cards::weapon(ui, field, self.weapon, self.rank);
            });
        }
        button::used(ui, &response, self.key.map(Into::into))
    }
}
