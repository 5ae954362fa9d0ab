//! The report on a battle's waves, and the screen that shows it beside the wave itself.

use egui::{Align2, FontId, Key, Rect, ScrollArea, Sense, Ui, vec2};
use sameseed_core::defense::{Battle, Command, DeviceId, Event, Idleness, Phase};
use sameseed_ui::button::{self, Button};
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::counted;
use sameseed_ui::theme::{self, CONTROL_HEIGHT, GAP};
use sameseed_ui::{keys, meters, panels};

use super::debrief::{Debrief, Service};
use super::picture::{Subject, entrance_letter};
use super::rerun::{Rerun, WaveRecord};
use super::voyage::{Deck, is_mouse_leading};
use super::{framing, palette};
use crate::shortcuts::towers;

const LIST_WIDTH: f32 = 440.0;
const ROW_HEIGHT: f32 = 46.0;
const SPEEDS: [f32; 3] = [1.0, 2.0, 4.0];

/// The waves of the present battle that the player has played at this screen.
#[derive(Default)]
pub struct Logbook {
    under_way: Option<WaveRecord>,
    waves: Vec<(WaveRecord, Debrief)>,
    whole: Debrief,
}

impl Logbook {
    /// Takes note of a command that is about to be given.
    pub fn note(&mut self, battle: &Battle, command: Command) {
        match (&mut self.under_way, battle.clock()) {
            (Some(wave), Some(clock)) => wave.orders.push((clock, command)),
            (_, None) if command == Command::StartWave => {
                let mut opening = battle.clone();
                let is_begun = opening.attempt(&command, &mut Vec::new()).is_ok();
                self.under_way = is_begun.then(|| WaveRecord::new(opening));
            }
            _ => {}
        }
    }

    /// Takes in what has happened.
    pub fn observe(&mut self, events: &[Event]) {
        if events.contains(&Event::Landed) {
            *self = Self::default();
        }
        let has_ended = events
            .iter()
            .any(|it| matches!(it, Event::WaveEnded | Event::Lost));
        if let Some(wave) = self.under_way.take_if(|_| has_ended) {
            let debrief = Debrief::of(&wave);
            self.whole.merge(&debrief);
            self.waves.push((wave, debrief));
        }
    }

    /// The last wave in a few words, and whether anything leaked in it.
    pub fn headline(&self) -> Option<(String, bool)> {
        let (wave, debrief) = self.waves.last()?;
        let (number, (hull, count)) = (wave.opening.waves_begun(), debrief.losses());
        Some(match count {
            0 => (format!("Wave {number}: none got through"), false),
            _ => (
                format!("Wave {number}: {count} got through, -{hull} hull"),
                true,
            ),
        })
    }
}

/// The report, open at a wave or at the whole battle.
pub struct Report {
    /// A place among the waves. One past the last is the whole battle.
    page: usize,
    rerun: Option<(usize, Rerun)>,
    is_watching: bool,
    gear: usize,
    chosen: usize,
}

impl Report {
    /// Open at the last wave, or at the `whole` battle. There is none before a wave has been played.
    pub fn new(logbook: &Logbook, is_whole: bool) -> Option<Self> {
        Some(Self {
            page: logbook.waves.len().checked_sub(1)? + usize::from(is_whole),
            rerun: None,
            is_watching: false,
            gear: 0,
            chosen: 0,
        })
    }

    /// Fills the screen, and says whether it is done with.
    pub fn show(&mut self, ui: &mut Ui, deck: &Deck, logbook: &Logbook, seconds: f32) -> bool {
        deck.paint_sky(ui);
        let room = deck.room.union(deck.foot);
        let (room, foot) = room.split_top_bottom_at_y(room.bottom() - CONTROL_HEIGHT);
        let (list, picture) = room
            .with_max_y(room.bottom() - GAP)
            .split_left_right_at_x(room.left() + LIST_WIDTH);

        let (title, debrief) = match logbook.waves.get(self.page) {
            Some((wave, debrief)) => (format!("Wave {}", wave.opening.waves_begun()), debrief),
            None => (
                format!(
                    "Battle {}{}",
                    deck.run.mission().level.0,
                    match deck.run.phase() {
                        Phase::Building | Phase::Wave => " so far",
                        Phase::Lost => " lost",
                        _ => " won",
                    }
                ),
                &logbook.whole,
            ),
        };
        lettering::paint(
            ui.painter(),
            deck.bar.left_center(),
            Align2::LEFT_CENTER,
            &format!("{title}: the report"),
            Size::Heading,
            theme::ACCENT,
        );
        let tower = self.list(&mut panels::panel(ui, "report", list), deck, debrief);
        self.picture(
            ui,
            picture.with_min_x(picture.left() + GAP),
            logbook,
            tower,
            seconds,
        );
        self.buttons(
            &mut panels::region(ui, "report's buttons", foot),
            logbook.waves.len(),
        )
    }

    /// Gives the tower that is picked out.
    fn list(&mut self, ui: &mut Ui, deck: &Deck, debrief: &Debrief) -> Option<DeviceId> {
        let mut towers = Vec::from_iter(&debrief.towers);
        towers.sort_by_key(|(_, service)| std::cmp::Reverse(service.damage));
        let (before, most) = (
            self.chosen,
            towers.first().map_or(1, |(_, it)| it.damage.0.max(1)),
        );
        self.chosen =
            keys::step_through(ui, before.min(towers.len().saturating_sub(1)), towers.len());

        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = GAP / 2.0;
            leaks(ui, deck, debrief);
            ui.add_space(GAP);
            panels::section(ui, "The towers");
            for (nth, (_, service)) in towers.iter().enumerate() {
                let response = ui
                    .allocate_response(vec2(ui.available_width() - GAP, ROW_HEIGHT), Sense::CLICK);
                if response.clicked() || response.hovered() && is_mouse_leading(ui) {
                    self.chosen = nth;
                } else if nth == self.chosen && nth != before {
                    response.scroll_to_me(None);
                }
                button::paint_choice(ui, &response, nth == self.chosen);
                tower(
                    ui,
                    response.rect.shrink2(vec2(GAP, GAP / 2.0)),
                    service,
                    most,
                );
            }
        });
        towers.get(self.chosen).map(|(id, _)| **id)
    }

    fn picture(
        &mut self,
        ui: &Ui,
        frame: Rect,
        logbook: &Logbook,
        tower: Option<DeviceId>,
        seconds: f32,
    ) {
        let shown = self.page.min(logbook.waves.len() - 1);
        self.rerun.take_if(|(wave, _)| *wave != shown);
        let (_, rerun) = self
            .rerun
            .get_or_insert_with(|| (shown, Rerun::of(logbook.waves[shown].0.clone())));
        if self.is_watching && rerun.is_over() {
            rerun.restart();
        }
        rerun.advance(
            seconds,
            if self.is_watching {
                SPEEDS[self.gear]
            } else {
                0.0
            },
        );

        let camera = framing::overview(rerun.relief(), frame);
        rerun.selected = tower.map(Subject::Device);
        rerun.paint(&ui.painter().with_clip_rect(frame), frame, &camera);
    }

    fn buttons(&mut self, ui: &mut Ui, waves: usize) -> bool {
        panels::row(ui, CONTROL_HEIGHT, |ui| {
            let is_earlier = Button::new("Earlier", Key::ArrowLeft)
                .enabled(self.page > 0)
                .show(ui);
            let later = if self.page + 1 < waves {
                "Later"
            } else {
                "All"
            };
            let is_later = Button::new(later, Key::ArrowRight)
                .width(120.0)
                .enabled(self.page < waves)
                .show(ui);
            self.page = self.page + usize::from(is_later) - usize::from(is_earlier);

            let watch = if self.is_watching {
                "Pause"
            } else {
                "Watch that wave"
            };
            self.is_watching ^= Button::new(watch, towers::WAVE).width(280.0).show(ui);
            let is_faster = Button::new(&format!("{}x", SPEEDS[self.gear]), towers::SPEED).show(ui);
            self.gear = (self.gear + usize::from(is_faster)) % SPEEDS.len();
            panels::from_right(ui, |ui| Button::new("Go on", Key::Enter).primary().show(ui))
        })
    }
}

fn leaks(ui: &mut Ui, deck: &Deck, debrief: &Debrief) {
    panels::section(ui, "What got through");
    if debrief.leaks.is_empty() {
        ui.label(theme::note("Nothing.").color(theme::GOOD));
    }
    for ((kind, entrance), leak) in &debrief.leaks {
        let name = counted(leak.count, &deck.run.rules().attackers[kind].name);
        let (entrance, left) = (
            entrance_letter(*entrance),
            leak.health.0.unsigned_abs().div_ceil(100),
        );
        let what = format!(
            "{name} from {entrance}, {} damage short",
            theme::grouped(left)
        );
        panels::fact(ui, &what, format!("-{} hull", leak.hull), theme::BAD);
    }
}

fn tower(ui: &Ui, place: Rect, service: &Service, most_damage: i64) {
    let (painter, (top, bottom)) = (ui.painter(), place.split_top_bottom_at_fraction(0.55));
    let (name, bar) = top.split_left_right_at_fraction(0.46);
    let (body, small) = (
        FontId::proportional(theme::BODY_TEXT),
        FontId::proportional(theme::SMALL_TEXT),
    );
    panels::line(
        painter,
        name,
        Align2::LEFT_CENTER,
        &service.name,
        body,
        theme::TEXT,
    );
    meters::fill(
        painter,
        bar.shrink(1.0),
        service.damage.0 as f32 / most_damage as f32,
        palette::THREAT.gamma_multiply(0.6),
    );
    let dealt = format!(
        "{} damage, {}",
        theme::grouped(service.damage.points().round().unsigned_abs()),
        counted(service.kills, "kill")
    );
    panels::line(
        painter,
        bar.shrink2(vec2(GAP, 0.0)),
        Align2::LEFT_CENTER,
        &dealt,
        small.clone(),
        theme::TEXT,
    );

    let mut reasons = service.reasons();
    reasons.retain(|(_, share)| *share >= 0.005);
    let why = match reasons[..] {
        [] => None,
        [(only, _)] => Some(in_words(only).into()),
        [(most, most_share), (next, next_share), ..] => Some(format!(
            "{} {:.0}%, {} {:.0}%",
            in_words(most),
            100.0 * most_share,
            in_words(next),
            100.0 * next_share
        )),
    };
    let idle = why.map_or("Never idle".into(), |why: String| {
        format!("Idle {:.0}%: {why}", 100.0 * service.idle_share())
    });
    panels::line(
        painter,
        bottom,
        Align2::LEFT_CENTER,
        &idle,
        small,
        theme::MUTED,
    );
}

fn in_words(reason: Idleness) -> &'static str {
    match reason {
        Idleness::OutOfRange => "none in range",
        Idleness::OutOfSight => "no line of fire",
        Idleness::NoPrey => "none to aim at",
        Idleness::Paralyzed => "paralyzed",
    }
}
