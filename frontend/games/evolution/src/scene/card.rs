//! The card of whatever is selected or pointed at. A design's shows its genes and its parents.

use egui::{Align2, Color32, FontId, Painter, Rect, Ui, Vec2, vec2};
use sameseed_core::defense::rules::{Priority, Resource};
use sameseed_core::defense::{Battle, Command, Device, Hp};
use sameseed_core::evolution::{Design, Evolution, Locus, Origin, Phenotype, Serial, TowerGenome};
use sameseed_defense::description::{Description, Figure, Icon};
use sameseed_defense::scene::hud::panel::{self, Topic};
use sameseed_defense::scene::hud::{Wish, building, prose};
use sameseed_defense::scene::models;
use sameseed_defense::scene::picture::Subject;
use sameseed_defense::scene::view::Focus;
use sameseed_ui::phrasing::capitalised;
use sameseed_ui::theme::{self, GAP, grouped};
use sameseed_ui::{caps, meters, panels};

use super::{anatomy, wording};
use crate::locus_name;

const PORTRAIT: f32 = 52.0;
const GENE_HEIGHT: f32 = 15.0;
const NAME_WIDTH: f32 = 56.0;
const BAR: Vec2 = vec2(64.0, 9.0);
const PARENT_HEIGHT: f32 = 30.0;
const STRAND_WIDTH: f32 = 88.0;
/// How faint the genes are that a parent did not pass on.
const LOST_OPACITY: f32 = 0.2;

/// Shows the card of what is `hovered` in the sidebar, or else selected, or else pointed at.
pub fn show(
    ui: &mut Ui,
    game: &Evolution,
    focus: Focus,
    hovered: Option<Subject>,
    is_playing: bool,
) -> Option<Wish> {
    let (subject, battle) = (
        hovered.or(focus.selected).or(focus.pointed)?,
        game.battle()?,
    );
    let (tower, design) = match subject {
        Subject::Device(id) => (
            battle.device(id),
            battle.device(id).and_then(|tower| game.design_of(tower)),
        ),
        Subject::Blueprint(key) => (
            None,
            Serial::of_key(key).and_then(|serial| game.design(serial)),
        ),
        _ => (None, None),
    };
    let is_selected = focus.selected == Some(subject);

    let read = |ui: &mut Ui| match design {
        Some(design) => describe_design(ui, game, design, tower),
        None => describe_other(ui, battle, subject),
    };
    let controls = |ui: &mut Ui| match (design.filter(|_| is_selected && is_playing), tower) {
        (Some(_), Some(tower)) => aim(ui, tower).map(Wish::Command),
        (Some(_), None) => {
            panels::row(ui, 2.5 * GAP, |ui| {
                caps::hint(ui, "Enter", "or click builds");
                caps::hint(ui, "Esc", "cancel");
            });
            None
        }
        (None, _) => None,
    };
    let name = match subject {
        Subject::Blueprint(key) => battle
            .blueprint(key)
            .map_or("", |blueprint| &blueprint.name),
        _ => "",
    };
    let topic = Topic {
        subject,
        name,
        focus,
    };
    panel::show(ui, panels::inset(ui), topic, read, controls)
}

fn describe_other(ui: &mut Ui, battle: &Battle, subject: Subject) {
    let description = match subject {
        Subject::Tile(tile) => Description::of_tile(battle, tile),
        Subject::Device(id) => battle
            .device(id)
            .map(|hub| Description::of_device(battle.rules(), hub)),
        Subject::Attacker(id) => battle
            .attacker(id)
            .map(|creep| Description::of_attacker(battle, creep)),
        _ => None,
    };
    if let Some(description) = description {
        ui.vertical(|ui| prose::heading(ui, &description));
        prose::body(ui, &description, f32::INFINITY);
    }
}

fn describe_design(ui: &mut Ui, game: &Evolution, design: &Design, tower: Option<&Device>) {
    let phenotype = Phenotype {
        rules: game.rules(),
        genome: design.genome,
    };
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    ui.horizontal_top(|ui| {
        let (_, place) = ui.allocate_space(Vec2::splat(PORTRAIT));
        panels::plate(ui.painter(), place, theme::RAISED, theme::EDGE);
        models::portrait(
            ui.painter(),
            &anatomy::model(phenotype.looks()),
            place.shrink(GAP / 2.0),
        );
        let heading = Description {
            title: design.blueprint.name.clone(),
            subtitle: prospects(game, design),
            ..Description::default()
        };
        ui.vertical(|ui| prose::heading(ui, &heading));
    });

    prose::fact(
        ui,
        &Figure::new(Icon::Resource(Resource::Materials), design.price()).named("Price"),
    );
    for locus in Locus::ALL {
        if let Some(effect) = wording::effect(phenotype, design, locus) {
            gene_row(ui, locus, design.genome, &effect);
        }
    }
    if let Some(record) = tower
        .map(Device::record)
        .filter(|record| record.damage > Hp::ZERO)
    {
        let dealt = grouped(record.damage.points().round().unsigned_abs());
        prose::fact(
            ui,
            &Figure::new(
                Icon::Damage,
                format!("{dealt}, with {} kills", record.kills),
            )
            .named("Dealt"),
        );
    }
    lineage(ui, game, design);
}

/// How likely it is to be the first parent of the next child.
fn prospects(game: &Evolution, design: &Design) -> String {
    let (grid, rules) = (game.grid(), game.rules());
    let all: u32 = grid
        .designs()
        .iter()
        .map(|design| grid.weight(rules, design))
        .sum();
    match grid.slot(design.serial) {
        Some(_) => format!(
            "{}% of the gene pool",
            (100 * grid.weight(rules, design) + all / 2) / all
        ),
        None => "No longer in the grid".into(),
    }
}

fn gene_row(ui: &mut Ui, locus: Locus, genome: TowerGenome, effect: &str) {
    let (_, row) = ui.allocate_space(vec2(ui.available_width(), GENE_HEIGHT));
    let (painter, font) = (ui.painter(), FontId::proportional(theme::SMALL_TEXT));
    let bar = Align2::LEFT_CENTER.anchor_size(row.left_center() + Vec2::X * NAME_WIDTH, BAR);
    painter.text(
        row.left_center(),
        Align2::LEFT_CENTER,
        capitalised(locus_name(locus)),
        font.clone(),
        anatomy::color(locus),
    );
    meters::bar(
        painter,
        bar,
        genome[locus].hundredths() as f32 / 100.0,
        anatomy::color(locus),
    );
    panels::line(
        painter,
        row.with_min_x(bar.right() + GAP / 2.0),
        Align2::RIGHT_CENTER,
        effect,
        font,
        theme::TEXT,
    );
}

fn lineage(ui: &mut Ui, game: &Evolution, design: &Design) {
    panels::section(ui, "Parents");
    let Origin::Bred { parents, cut } = design.origin else {
        let story = match design.origin {
            Origin::Tame => "None: it is one of the weak first designs.",
            _ => "None: its genes are random.",
        };
        ui.label(theme::note(story));
        return;
    };

    for (is_first, (serial, genome)) in [true, false].into_iter().zip(parents) {
        let (_, row) = ui.allocate_space(vec2(ui.available_width(), PARENT_HEIGHT));
        let (picture, rest) = row.split_left_right_at_x(row.left() + PARENT_HEIGHT);
        let (name, genes) = rest.split_left_right_at_x(rest.right() - STRAND_WIDTH);
        let (painter, parent) = (
            ui.painter(),
            Phenotype {
                rules: game.rules(),
                genome,
            },
        );
        models::portrait(painter, &anatomy::model(parent.looks()), picture);
        let font = FontId::proportional(theme::SMALL_TEXT);
        panels::line(
            painter,
            name.shrink2(Vec2::X * GAP / 2.0),
            Align2::LEFT_CENTER,
            &parent.name(serial),
            font,
            theme::TEXT,
        );
        strand(painter, genes.shrink2(Vec2::Y * 2.0), genome, |nth| {
            (nth < usize::from(cut)) == is_first
        });
    }
}

/// Draws a chromosome as a row of columns, with those that were passed on bright.
fn strand(
    painter: &Painter,
    place: Rect,
    genome: TowerGenome,
    is_passed_on: impl Fn(usize) -> bool,
) {
    let width = place.width() / Locus::ALL.len() as f32;
    for (nth, locus) in Locus::ALL.into_iter().enumerate() {
        let slot = Rect::from_min_size(
            place.min + Vec2::X * nth as f32 * width,
            vec2(width - 1.0, place.height()),
        );
        let height = (slot.height() * genome[locus].hundredths() as f32 / 100.0).max(1.0);
        let (ground, opacity) = if is_passed_on(nth) {
            (theme::RAISED, 1.0)
        } else {
            (Color32::TRANSPARENT, LOST_OPACITY)
        };
        painter.rect_filled(slot, 0.0, ground);
        painter.rect_filled(
            slot.with_min_y(slot.bottom() - height),
            0.0,
            anatomy::color(locus).gamma_multiply(opacity),
        );
    }
}

fn aim(ui: &mut Ui, tower: &Device) -> Option<Command> {
    let priority = building::selector(ui, tower.priority()?, &Priority::ALL)?;
    Some(Command::Aim(tower.place().tile()?, priority))
}
