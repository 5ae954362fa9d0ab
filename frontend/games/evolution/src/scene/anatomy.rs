//! The models of towers and creeps, grown from their genes.
//!
//! Each is written in the format of Defense's models, in hundredths of a tile. A tower is as tall as
//! its range, as stout as its damage, and has more barrels the faster it fires. Each optional gene
//! adds a part in its own colour. A creep is plump with health, long with speed and plated with armour.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use egui::Color32;
use egui::mutex::Mutex;
use sameseed_core::evolution::{Locus, Looks};
use sameseed_defense::scene::models;
use sameseed_defense::scene::solid::{self, Model};

/// With this many models kept, all are dropped, and those in use are grown again.
const MOST_KEPT: usize = 1024;
const PLAIN_BODY: Color32 = Color32::from_rgb(170, 180, 204);
const COLORS: &str = "color dark 39405a\ncolor steel 8793ad\ncolor white eef1f6\ncolor leg 4a3252\ncolor iron 8d96aa\ncolor bone f2e8d4\ncolor yellow ffe14a";

/// The colour of a gene, on a tower and in its figures.
pub fn color(locus: Locus) -> Color32 {
    match locus {
        Locus::Range | Locus::Rate | Locus::Damage => PLAIN_BODY,
        Locus::Splash => Color32::from_rgb(255, 146, 52),
        Locus::Slow => Color32::from_rgb(160, 232, 255),
        Locus::Bounty => Color32::from_rgb(255, 208, 74),
        Locus::Critical => Color32::from_rgb(240, 76, 70),
        Locus::Shred => Color32::from_rgb(255, 130, 200),
        Locus::Poison => Color32::from_rgb(120, 220, 84),
        Locus::Shock => Color32::from_rgb(184, 120, 250),
        Locus::Chain => Color32::from_rgb(72, 140, 250),
    }
}

/// Lets Defense's picture of a battle draw what has been bred, whose keys spell their genes.
pub fn install() {
    models::grow_with(|key| Looks::of_key(key).map(model));
}

/// The model of some genes.
pub fn model(looks: Looks) -> Arc<Model> {
    static KEPT: LazyLock<Mutex<HashMap<Looks, Arc<Model>>>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock();
    if kept.len() >= MOST_KEPT {
        kept.clear();
    }
    kept.entry(looks)
        .or_insert_with(|| Arc::new(grow(looks)))
        .clone()
}

fn grow(looks: Looks) -> Model {
    let lines = match looks {
        Looks::Tower(grades) => Tower(grades).lines(),
        Looks::Creep(grades) => creep(grades.map(f32::from)),
    };
    let source = format!("{COLORS}\nmodel grown\n{}", lines.join("\n"));
    let mut models =
        solid::parse(&source).unwrap_or_else(|fault| panic!("a model is malformed: {fault}"));
    models.remove("grown").unwrap_or_default()
}

fn color_line(name: &str, color: Color32) -> String {
    format!("color {name} {}", &color.to_hex()[1..7])
}

struct Tower([u8; Locus::ALL.len()]);

impl Tower {
    fn grade(&self, locus: Locus) -> f32 {
        self.0[locus as usize].into()
    }

    /// The lines of the part of an optional gene, whose colour is `gene`, if it is on.
    fn part(&self, locus: Locus, line: String) -> Option<String> {
        (self.grade(locus) > 0.0).then(|| format!("{}\n{line}", color_line("gene", color(locus))))
    }

    fn lines(&self) -> Vec<String> {
        let [range, damage] = [Locus::Range, Locus::Damage].map(|locus| self.grade(locus));
        let (base, column, deck) = (48.0 + 4.0 * damage, 20.0 + 1.5 * damage, 16.0 + 6.0 * range);
        let (head, head_height) = (24.0 + 2.6 * damage, 16.0 + 1.6 * damage);
        let (rim, top) = (base / 2.0 - 7.0, deck + head_height);
        let optional = Locus::ALL
            .into_iter()
            .filter(|locus| locus.is_optional() && self.grade(*locus) > 0.0);
        let body = optional
            .max_by_key(|locus| self.0[*locus as usize])
            .map_or(PLAIN_BODY, color);

        let lines = [
            Some(color_line("body", body)),
            Some(format!("drum dark 0 0 0 {base} {base} 9 taper=88 sides=8")),
            Some(format!(
                "drum steel 0 0 9 {column} {column} {} taper=75",
                deck - 9.0
            )),
            self.part(
                Locus::Slow,
                format!("shard gene {rim} 0 9 13 13 30 ring=3 glow"),
            ),
            self.part(
                Locus::Poison,
                format!("ball gene -10 {rim} 9 22 22 24 pair"),
            ),
            self.part(
                Locus::Bounty,
                format!(
                    "drum gene 0 0 {} {1} {1} 6 sides=8",
                    deck - 6.0,
                    column + 20.0
                ),
            ),
            Some(format!(
                "turret\nbox body -2 0 {deck} {} {head} {head_height} taper=75",
                head + 6.0
            )),
            Some(self.barrels(head, deck + head_height / 2.0)),
            self.part(
                Locus::Shred,
                format!(
                    "spike gene 6 {} {} 34 8 12 sides=3 turn=12 pair",
                    head / 2.0 + 4.0,
                    deck + 2.0
                ),
            ),
            self.part(Locus::Critical, format!("rod gene 2 0 {top} 26 10 10 glow")),
            self.part(
                Locus::Shock,
                format!("gem gene {} 0 {top} 14 14 34 glow", -head / 2.0),
            ),
            self.part(
                Locus::Chain,
                format!(
                    "spinning\ngem gene 20 0 {} 11 11 14 ring=3 glow",
                    top + 12.0
                ),
            ),
        ];
        lines.into_iter().flatten().collect()
    }

    fn barrels(&self, head: f32, axis: f32) -> String {
        let count = (self.grade(Locus::Rate) / 3.0).ceil().max(1.0);
        let (length, bore) = (
            20.0 + 3.0 * self.grade(Locus::Range),
            (8.0 + 1.5 * self.grade(Locus::Damage)) / count.sqrt(),
        );
        let (middle, mouth) = (head / 2.0 + length / 2.0, head / 2.0 + length + 4.0);

        let barrel = |nth: u8| {
            let aside = (f32::from(nth) - (count - 1.0) / 2.0) * (bore + 2.0);
            let flare = self.part(
                Locus::Splash,
                format!(
                    "rod gene {mouth} {aside} {} 12 {1} {1} taper=150 recoil",
                    axis - bore / 2.0 - 1.0,
                    bore + 2.0
                ),
            );
            format!(
                "rod white {middle} {aside} {} {length} {bore} {bore} recoil\n{}",
                axis - bore / 2.0,
                flare.unwrap_or_default()
            )
        };
        (0..count as u8).map(barrel).collect::<Vec<_>>().join("\n")
    }
}

fn creep([size, speed, armour, health]: [f32; 4]) -> Vec<String> {
    const SLUGGISH: Color32 = Color32::from_rgb(206, 52, 92);
    const SWIFT: Color32 = Color32::from_rgb(255, 150, 44);
    let scale = 0.72 + 0.012 * size * size;
    let [length, width, height, leg] = [
        34.0 + 2.5 * speed,
        20.0 + 2.0 * health,
        13.0 + 2.0 * health,
        7.0 + 2.0 * speed,
    ]
    .map(|side| side * scale);
    let (hip, thigh, back) = (width / 2.0, 6.0 * scale, leg * 0.7 + height);

    let mut lines = vec![
        color_line(
            "hide",
            SLUGGISH.lerp_to_gamma(SWIFT, (speed / 4.0).min(1.0)),
        ),
        format!(
            "box leg {} {hip} 0 {thigh} {thigh} {leg} pair stride",
            length / 4.0
        ),
        format!(
            "box leg {} {hip} 0 {thigh} {thigh} {leg} pair stride=-1",
            -length / 4.0
        ),
        format!("ball hide 0 0 {} {length} {width} {height}", leg * 0.7),
        format!(
            "spike leg {} 0 {leg} {} {2} {2} sides=4",
            length / 2.0 + 4.0 * scale,
            (14.0 + 2.0 * speed) * scale,
            12.0 * scale
        ),
    ];
    if speed >= 2.0 {
        lines.push(format!(
            "spike yellow {} {} {} {} 6 6 sides=3 turn=165 tilt=20 pair",
            -length / 2.0,
            hip / 2.0,
            back * 0.7,
            (10.0 + 4.0 * speed) * scale
        ));
    }
    if armour >= 1.0 {
        let (cover, thickness) = ((0.62 + 0.1 * armour).min(1.15), (6.0 + armour) * scale);
        lines.push(format!(
            "fixed\ndome iron 0 0 {} {} {} {thickness}",
            back - thickness / 2.0,
            length * cover,
            width * cover
        ));
    }
    if armour >= 3.0 {
        lines.push(format!(
            "cone bone {} 0 {} 7 7 {} sides=4 ring=2",
            length / 6.0,
            back + 3.0 * scale,
            13.0 * scale
        ));
    }
    lines
}

#[cfg(test)]
mod tests {
    use egui::{Mesh, Pos2};
    use glam::Vec3;

    use super::*;
    use sameseed_defense::scene::solid::{Look, Pose};
    use sameseed_ui::camera::Camera;

    fn drawn(looks: Looks) -> Mesh {
        let (mut mesh, camera) = (
            Mesh::default(),
            Camera::new(Vec3::ZERO, Pos2::ZERO, 100.0, 0.7, 0.5),
        );
        grow(looks).draw(
            &mut mesh,
            &camera,
            &Pose::new(Vec3::ZERO, 0.0),
            &Look::PLAIN,
        );
        mesh
    }

    #[test]
    fn every_gene_of_a_tower_and_of_a_creep_shows() {
        fn check<const COUNT: usize>(looks: fn([u8; COUNT]) -> Looks) {
            for nth in 0..COUNT {
                let mut grades = [0; COUNT];
                grades[nth] = Looks::HIGHEST;
                assert_ne!(drawn(looks(grades)), drawn(looks([0; COUNT])), "{nth}");
            }
            assert!(drawn(looks([Looks::HIGHEST; COUNT])).is_valid());
        }
        check(Looks::Tower);
        check(Looks::Creep);
    }
}
