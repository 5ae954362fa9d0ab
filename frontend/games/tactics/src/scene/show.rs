//! The battle as it is seen: the game as far as the reel has played, and all that is in motion.

use egui::{Color32, Pos2, Vec2};
use sameseed_core::Side;
use sameseed_core::grid::Tile;
use sameseed_core::tactics::rules::WeaponKind;
use sameseed_core::tactics::{ENEMY, Event, Impact, Phase, Piece, Site, Tactics, UnitId};
use sameseed_ui::camera::spot;
use sameseed_ui::sound::Effect;
use sameseed_ui::theme;

use super::art::side_color;
use super::effects::Effects;
use super::framing::Framing;
use super::history::History;
use super::notices::Banner;
use super::reel::{Moment, Reel, STRIDE_SECONDS};
use super::{briefing, wording};

/// A recording's picture hurries when it is more than this far behind, and is never twice as far.
const LAG_SECONDS: f32 = 1.2;

/// What is seen of a game.
pub struct Show {
    /// The game after the last command that has been played out.
    pub state: Tactics,
    /// Its units, as the events since have left them.
    pub pieces: Vec<Piece>,
    pub reel: Reel,
    pub trial: Option<Trial>,
    pub effects: Effects,
    pub banner: Option<Banner>,
    pub history: History,
    pub framing: Framing,
    /// The time for which it has been on show.
    pub seconds: f32,
    /// Whether the floor's victory has been played, after which nothing more is said on its map.
    is_cleared: bool,
    sounds: Vec<Effect>,
}

/// A move that is shown, but has not been ordered.
pub struct Trial {
    pub unit: UnitId,
    pub path: Vec<Tile>,
    /// How far along it the unit has walked, in tiles.
    pub strides: f32,
}

impl Show {
    /// At rest on a state.
    pub fn new(state: &Tactics) -> Self {
        let mut framing = Framing::default();
        let mut history = History::default();
        if let Some(battle) = state.battle() {
            framing.open_on(battle);
        }
        if let Some(battle) = state
            .battle()
            .filter(|_| state.progress().phase == Phase::Battle)
        {
            let (side, turn) = (battle.side(), battle.turn());
            history.add(wording::narrate(
                state,
                &[],
                &Event::PhaseBegan { side, turn },
            ));
        }
        Self {
            state: state.clone(),
            pieces: pieces_of(state),
            reel: Reel::default(),
            trial: None,
            effects: Effects::default(),
            banner: None,
            history,
            framing,
            is_cleared: false,
            seconds: 0.0,
            sounds: Vec::new(),
        }
    }

    /// Queues the `events` that led to `state`. A move that was tried out is not walked again.
    pub fn observe(&mut self, state: &Tactics, events: &[Event]) {
        let is_tried = |unit| self.trial.as_ref().is_some_and(|trial| trial.unit == unit);
        match events {
            [moved @ Event::Moved { unit, .. }, rest @ ..] if is_tried(*unit) => {
                self.trial = None;
                self.land(moved);
                self.reel.add(state, rest);
            }
            _ => self.reel.add(state, events),
        }
    }

    /// Shows a unit walking to a tile, or with `None` puts it back.
    pub fn try_out(&mut self, wanted: Option<(UnitId, Tile)>) {
        let shown = self
            .trial
            .as_ref()
            .and_then(|trial| Some((trial.unit, *trial.path.last()?)));
        if shown != wanted {
            self.trial = wanted
                .zip(self.state.battle())
                .and_then(|((unit, to), battle)| {
                    let path = battle.range(battle.piece(unit)?).path(to);
                    Some(Trial {
                        unit,
                        path,
                        strides: 0.0,
                    })
                });
        }
    }

    /// Moves on by `seconds`.
    pub fn advance(&mut self, seconds: f32) {
        self.seconds += seconds;
        self.effects.advance(seconds);
        self.banner.take_if(|banner| !banner.advance(seconds));
        if let Some(trial) = &mut self.trial {
            trial.strides += seconds / STRIDE_SECONDS;
        }
        self.run_reel(seconds);
    }

    /// Makes up for lost time, as a recording must, since it does not wait for its picture.
    pub fn catch_up(&mut self, seconds: f32) {
        let lag = (self.reel.seconds_left() - LAG_SECONDS).max(0.0);
        self.run_reel((lag - LAG_SECONDS).max(lag * seconds.min(1.0)));
    }

    /// Goes straight to the end of the reel.
    pub fn skip(&mut self) {
        self.run_reel(f32::INFINITY);
        self.effects = Effects::default();
        self.sounds.clear();
    }

    /// Takes the sounds of what has been played since this was last called.
    pub fn take_sounds(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.sounds)
    }

    /// A unit that is seen on the map.
    pub fn piece(&self, id: UnitId) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.unit.id == id)
    }

    /// Whoever is seen on a tile.
    pub fn piece_at(&self, tile: Tile) -> Option<&Piece> {
        self.pieces.iter().find(|piece| piece.tile == tile)
    }

    fn run_reel(&mut self, seconds: f32) {
        for moment in self.reel.advance(seconds) {
            match moment {
                Moment::Begins(event) => self.begin(&event),
                Moment::Lands(event) => self.land(&event),
                Moment::Settles(state) => (self.pieces, self.state) = (pieces_of(&state), *state),
            }
        }
    }

    fn begin(&mut self, event: &Event) {
        if let Some(banner) = Banner::of(&self.state, event) {
            self.banner = Some(banner);
        }
        match *event {
            Event::Arrived => {
                self.is_cleared = false;
                if let Some(battle) = self.state.battle() {
                    self.framing.open_on(battle);
                }
            }
            Event::PhaseBegan {
                side: Side::FIRST,
                turn: 2..,
            }
            | Event::Rewound { .. } => {
                let lord = self.pieces.iter().find(|piece| piece.side == Side::FIRST);
                self.follow(lord.map(|lord| lord.unit.id));
            }
            Event::Moved { ref path, .. } => path
                .iter()
                .for_each(|tile| self.framing.follow(spot(*tile))),
            Event::Struck { unit, target, .. } => self.follow([unit, target]),
            Event::Healed { target, .. } => self.follow([target]),
            Event::Harmed { target, .. } => self.follow([target]),
            Event::Found { tile, .. } | Event::Forfeited(Site { tile, .. }) => {
                self.framing.follow(spot(tile))
            }
            Event::Reinforced(ref piece) => {
                self.pieces.push(piece.clone());
                self.follow([piece.unit.id]);
            }
            Event::Cleared { .. } => self.is_cleared = true,
            _ => {}
        }
        if !matches!(event, Event::Struck { .. }) {
            self.sound(event);
        }
    }

    fn land(&mut self, event: &Event) {
        self.history
            .add(wording::narrate(&self.state, &self.pieces, event));
        match *event {
            Event::Moved { unit, ref path } => {
                self.change(unit, |piece| {
                    piece.tile = *path.last().unwrap_or(&piece.tile)
                });
            }
            Event::Struck {
                target,
                impact,
                damage,
                health,
                ..
            } => {
                self.change(target, |piece| piece.health = health);
                self.mark_blow(target, impact, damage);
                self.sound(event);
            }
            Event::Healed {
                target,
                amount,
                health,
                ..
            } => {
                self.change(target, |piece| piece.health = health);
                self.say(target, format!("+{amount}"), theme::GOOD);
                self.burst(target, theme::GOOD);
            }
            Event::Deployed { unit, tile } => self.change(unit, |piece| piece.tile = tile),
            Event::Harmed {
                target,
                damage,
                health,
            } => {
                self.change(target, |piece| piece.health = health);
                self.mark_blow(target, Impact::Hit, damage);
            }
            Event::Used { target, weapon, .. } => {
                self.say(
                    target,
                    self.state.rules().weapons[&weapon].name.clone(),
                    theme::COOL,
                );
            }
            Event::Found { tile, prize, .. } => {
                self.announce(
                    tile,
                    briefing::prize(self.state.rules(), prize),
                    theme::ACCENT,
                );
            }
            Event::Forfeited(site) => {
                self.announce(
                    site.tile,
                    site.last_turn.map_or("Burnt", |_| "Sunk").into(),
                    theme::BAD,
                );
            }
            Event::Broke { unit, .. } => self.say(unit, "Broken!".into(), theme::ACCENT),
            Event::Learned { unit, experience } if !self.is_cleared => {
                self.say(unit, format!("+{experience} xp"), theme::COOL);
            }
            Event::Died(ref fallen) => {
                self.burst(fallen.unit.id, side_color(fallen.side));
                self.pieces.retain(|piece| piece.unit.id != fallen.unit.id);
            }
            _ => {}
        }
    }

    fn mark_blow(&mut self, target: UnitId, impact: Impact, damage: u8) {
        let (text, color) = match (impact, damage) {
            (Impact::Miss, _) => return self.say(target, "Miss".into(), theme::TEXT),
            (_, 0) => ("No harm".into(), theme::TEXT),
            (Impact::Hit, _) => (format!("-{damage}"), Color32::WHITE),
            (Impact::Critical, _) => (format!("Critical -{damage}"), theme::ACCENT),
        };
        self.say(target, text, color);
        self.burst(target, color);
    }

    fn sound(&mut self, event: &Event) {
        let sound = self
            .sound_of(event)
            .filter(|sound| !self.sounds.contains(sound));
        self.sounds.extend(sound);
    }

    fn sound_of(&self, event: &Event) -> Option<Effect> {
        let is_magic = |weapon| self.state.rules().weapons[weapon].kind == WeaponKind::Tome;
        Some(match event {
            Event::Struck {
                impact: Impact::Miss,
                ..
            } => Effect::Shot,
            Event::Struck {
                impact: Impact::Critical,
                ..
            } => Effect::Boom,
            Event::Struck { weapon, .. } if is_magic(weapon) => Effect::Zap,
            Event::Struck { target, .. } if self.piece(*target)?.side == ENEMY => Effect::Hit,
            Event::Struck { .. } => Effect::Hurt,
            Event::PhaseBegan { side: ENEMY, .. } => Effect::Alarm,
            Event::PhaseBegan { .. } | Event::Recruited(_) => Effect::Victory,
            Event::Moved { .. } | Event::Deployed { .. } | Event::Reinforced(_) => Effect::Step,
            Event::Harmed { .. } | Event::Forfeited(_) => Effect::Boom,
            Event::Healed { .. } => Effect::Heal,
            Event::Died(_) => Effect::Thud,
            Event::Broke { .. } | Event::Rewound { .. } => Effect::Stun,
            Event::Levelled { .. } | Event::Found { .. } | Event::Promoted { .. } => {
                Effect::Treasure
            }
            Event::Equipped { .. } | Event::Used { .. } | Event::Traded { .. } => Effect::Equip,
            Event::Bought { .. } | Event::Sold { .. } | Event::Cleared { .. } => Effect::Coins,
            Event::Decided(ending) if ending.winner() == ENEMY => Effect::Defeat,
            Event::Decided(_) => Effect::Fanfare,
            _ => return None,
        })
    }

    fn change(&mut self, id: UnitId, change: impl FnOnce(&mut Piece)) {
        if let Some(piece) = self.pieces.iter_mut().find(|piece| piece.unit.id == id) {
            change(piece);
        }
    }

    fn spot_of(&self, id: UnitId) -> Option<Pos2> {
        self.piece(id).map(|piece| spot(piece.tile))
    }

    fn follow(&mut self, units: impl IntoIterator<Item = UnitId>) {
        for unit in units {
            if let Some(spot) = self.spot_of(unit) {
                self.framing.follow(spot);
            }
        }
    }

    fn say(&mut self, unit: UnitId, text: String, color: Color32) {
        if let Some(spot) = self.spot_of(unit) {
            self.effects.say(spot - Vec2::Y / 2.0, text, color);
        }
    }

    fn announce(&mut self, tile: Tile, text: String, color: Color32) {
        self.effects.say(spot(tile) - Vec2::Y / 2.0, text, color);
        self.effects.burst(spot(tile), color);
    }

    fn burst(&mut self, unit: UnitId, color: Color32) {
        if let Some(spot) = self.spot_of(unit) {
            self.effects.burst(spot, color);
        }
    }
}

fn pieces_of(state: &Tactics) -> Vec<Piece> {
    state
        .battle()
        .map(|battle| battle.pieces().to_vec())
        .unwrap_or_default()
}
