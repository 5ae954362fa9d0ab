//! The panel that shows a fight: each side's health and armour, and who is stunned.

use egui::{Align2, Id, Pos2, Rect, Ui, Vec2, vec2};
use sameseed_core::caverns::{Blow, Combatant, Fight, Fighter, Health, View};
use sameseed_ui::caps::Cap;
use sameseed_ui::lettering::{self, Size};
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::sheet::Sprite;
use sameseed_ui::theme::{self, GAP, PADDING};
use sameseed_ui::{meters, panels};

use super::art::Art;
use super::wording::{self, fraction, points};
use crate::shortcuts;

const SIZE: Vec2 = vec2(432.0, 96.0);
const PORTRAIT: f32 = 54.0;
const MIDDLE_WIDTH: f32 = 60.0;
/// What a side's bars need. A phone has no room for a portrait too.
const FIGURES_WIDTH: f32 = 108.0;
/// How long the panel stays after the last blow.
const LINGER_SECONDS: f32 = 0.7;

/// The fight in progress, or the one just over.
#[derive(Default)]
pub struct Bout {
    fight: Option<Fight>,
    over_seconds: f32,
}

impl Bout {
    /// Keeps up with the game's fight, and lets one that is over linger.
    pub fn follow(&mut self, view: &View, seconds: f32) {
        self.over_seconds += seconds;
        if let Some(fight) = view.fight() {
            (self.fight, self.over_seconds) = (Some(fight.clone()), 0.0);
        } else if self.over_seconds > LINGER_SECONDS {
            self.fight = None;
        }
    }

    /// Takes in a blow, since the game forgets a fight at its last one.
    pub fn note(&mut self, blow: Blow) {
        if let Some(Fight { duel, .. }) = &mut self.fight {
            duel.stunned = false;
            match blow.striker {
                Fighter::Hero => duel.monster.health = blow.health_left,
                Fighter::Monster => duel.hero.health = blow.health_left,
            }
        }
    }

    /// Shows the panel hanging from `top`, with the key that skips the fight if it `can_skip`.
    pub fn show(&self, ui: &mut Ui, top: Pos2, view: &View, can_skip: bool) {
        let Some(Fight { monster, duel, .. }) = &self.fight else {
            return;
        };
        let size = SIZE.min(ui.max_rect().size() - Vec2::splat(2.0 * GAP));
        let (art, place) = (
            Art::new(ui.ctx()),
            Align2::CENTER_TOP.anchor_size(top, size),
        );
        panels::plate(ui.painter(), place, theme::PANEL, wording::BLOOD);

        let name = capitalised(&monster.rules(view.rules()).name);
        let portrait = art.keyed("monster", monster.kind.as_str()).mirrored(true);
        for (fighter, name, portrait, combatant, full_health) in [
            (
                Fighter::Hero,
                "You",
                art.sprite("hero_idle_0"),
                &duel.hero,
                view.hero().full_health(view.rules()),
            ),
            (
                Fighter::Monster,
                &name,
                portrait,
                &duel.monster,
                duel.monster.start.health,
            ),
        ] {
            let stunned = duel.stunned && duel.striker != fighter;
            let id = Id::unique(("bout", name, format!("{:?}", monster.id)));
            Corner {
                id,
                name,
                portrait,
                combatant,
                full_health,
                stunned,
            }
            .paint(ui, place.shrink(PADDING), fighter);
        }

        let painter = ui.painter();
        lettering::paint(
            painter,
            place.center() - vec2(0.0, 2.0 * GAP),
            Align2::CENTER_CENTER,
            "vs",
            Size::Label,
            theme::ACCENT,
        );
        if can_skip {
            let cap = Cap::of(ui, shortcuts::WAIT).paint(
                painter,
                place.center(),
                Align2::CENTER_TOP,
                theme::TEXT,
            );
            lettering::paint(
                painter,
                cap.center_bottom() + vec2(0.0, GAP / 2.0),
                Align2::CENTER_TOP,
                "skip",
                Size::Caption,
                theme::MUTED,
            );
        }
    }
}

/// One side of the panel.
struct Corner<'a> {
    id: Id,
    name: &'a str,
    portrait: Sprite,
    combatant: &'a Combatant,
    full_health: Health,
    stunned: bool,
}

impl Corner<'_> {
    fn paint(&self, ui: &mut Ui, panel: Rect, fighter: Fighter) {
        let side = if fighter == Fighter::Hero {
            Align2::LEFT_CENTER
        } else {
            Align2::RIGHT_CENTER
        };
        let inner = if fighter == Fighter::Hero {
            Align2::RIGHT_CENTER
        } else {
            Align2::LEFT_CENTER
        };
        let half = side.align_size_within_rect(
            vec2((panel.width() - MIDDLE_WIDTH) / 2.0, panel.height()),
            panel,
        );
        let mut figures = half;
        if half.width() >= FIGURES_WIDTH + PORTRAIT {
            let portrait = side.align_size_within_rect(vec2(PORTRAIT, PORTRAIT), half);
            Art::new(ui.ctx()).paint(ui.painter(), self.portrait, portrait.center(), 3.0);
            figures =
                inner.align_size_within_rect(half.size() - vec2(PORTRAIT + GAP / 2.0, 0.0), half);
        }

        let ui = &mut panels::region(ui, self.name, figures);
        ui.spacing_mut().item_spacing.y = GAP / 2.0;
        let (name, color) = if self.stunned {
            ("Stunned!", wording::GOLD)
        } else {
            (self.name, theme::TEXT)
        };
        ui.add(egui::Label::new(egui::RichText::new(name).color(color)).truncate());

        let Combatant {
            start,
            health,
            armour,
            ..
        } = *self.combatant;
        let (_, bar) = ui.allocate_space(vec2(figures.width(), 26.0));
        meters::trailing_bar(
            ui.painter(),
            self.id,
            bar,
            fraction(health, self.full_health),
            wording::BLOOD,
        );
        lettering::paint(
            ui.painter(),
            bar.center(),
            Align2::CENTER_CENTER,
            &format!("{health:.0}"),
            Size::Label,
            theme::TEXT,
        );

        let (_, bar) = ui.allocate_space(vec2(figures.width(), 15.0));
        let text = match start.armour {
            Health::ZERO => "no armour".to_owned(),
            full => format!("armour {} / {}", points(armour), points(full)),
        };
        meters::bar(
            ui.painter(),
            bar,
            fraction(armour, start.armour),
            theme::COOL.gamma_multiply(0.7),
        );
        lettering::paint(
            ui.painter(),
            bar.center(),
            Align2::CENTER_CENTER,
            &text,
            Size::Caption,
            theme::TEXT,
        );
    }
}
