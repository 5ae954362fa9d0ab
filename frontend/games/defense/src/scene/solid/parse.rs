//! Reads models from text. `docs/defense-scenery.md` describes the format.

use std::collections::HashMap;
use std::f32::consts::TAU;
use std::mem;

use egui::Color32;
use glam::{Mat3, Vec3};

use super::model::{Model, Mount, Part};
use super::shape::Shape;

/// Lengths are written in hundredths of a tile, and tapers in percent.
const HUNDREDTH: f32 = 0.01;

/// The models in `source`, by name.
///
/// # Errors
/// Quotes the first line that is at fault, and says why.
pub fn parse(source: &str) -> Result<HashMap<&str, Model>, String> {
    let mut parser = Parser {
        palette: HashMap::new(),
        models: HashMap::new(),
        name: "",
        mount: Mount::Fixed,
        parts: Vec::new(),
    };
    for line in source.lines().filter(|line| !line.starts_with(';')) {
        let words: Vec<_> = line.split_whitespace().collect();
        parser
            .read(&words)
            .map_err(|fault| format!("{line:?}: {fault}"))?;
    }
    parser.begin_rig(Mount::Fixed);
    Ok(parser.models)
}

struct Parser<'a> {
    palette: HashMap<&'a str, Color32>,
    models: HashMap<&'a str, Model>,
    /// The model being read, and its rig so far.
    name: &'a str,
    mount: Mount,
    parts: Vec<Part>,
}

impl<'a> Parser<'a> {
    fn read(&mut self, words: &[&'a str]) -> Result<(), &'static str> {
        match *words {
            [] => {}
            ["color", name, digits] => {
                let color = Color32::from_hex(&format!("#{digits}")).or(Err("bad colour"))?;
                self.palette.insert(name, color);
            }
            ["model", name] => {
                self.begin_rig(Mount::Fixed);
                self.name = name;
            }
            ["fixed"] => self.begin_rig(Mount::Fixed),
            ["turret"] => self.begin_rig(Mount::Turret),
            ["spinning"] => self.begin_rig(Mount::Spinning),
            ["hovering"] => self.begin_rig(Mount::Hovering),
            [
                shape,
                color,
                x,
                y,
                z,
                length,
                width,
                height,
                ref options @ ..,
            ] => {
                let (foot, size) = (lengths([x, y, z])?, lengths([length, width, height])?);
                let options = Options::read(options)?;
                let shape = Shape::named(shape, options.sides, options.taper);
                let shape = shape.ok_or("unknown shape")?;
                self.add_parts(&shape, self.color(color)?, [foot, size], &options);
            }
            _ => return Err("not a colour, a model, a rig or a part"),
        }
        Ok(())
    }

    fn color(&self, name: &str) -> Result<Option<Color32>, &'static str> {
        match self.palette.get(name) {
            None if name != "tint" => Err("unknown colour"),
            color => Ok(color.copied()),
        }
    }

    fn begin_rig(&mut self, mount: Mount) {
        let (ended, parts) = (
            mem::replace(&mut self.mount, mount),
            mem::take(&mut self.parts),
        );
        if !parts.is_empty() {
            self.models
                .entry(self.name)
                .or_default()
                .add_rig(ended, parts);
        }
    }

    fn add_parts(
        &mut self,
        shape: &Shape,
        color: Option<Color32>,
        [foot, size]: [Vec3; 2],
        options: &Options,
    ) {
        let solid = shape.solid(size, options.turn, foot + Vec3::Z * size.z / 2.0);
        let sides: &[f32] = if options.is_paired {
            &[1.0, -1.0]
        } else {
            &[1.0]
        };
        for nth in 0..options.ring {
            let round = Mat3::from_rotation_z(TAU * nth as f32 / options.ring as f32);
            self.parts.extend(sides.iter().map(|&side| Part {
                solid: solid.moved(round * Mat3::from_diagonal(Vec3::new(1.0, side, 1.0))),
                color,
                glows: options.glows,
                recoils: options.recoils,
                stride: options.stride * side,
            }));
        }
    }
}

/// What may follow a part's numbers.
struct Options {
    sides: Option<usize>,
    taper: f32,
    turn: Mat3,
    ring: usize,
    is_paired: bool,
    glows: bool,
    recoils: bool,
    stride: f32,
}

impl Options {
    fn read(words: &[&str]) -> Result<Self, &'static str> {
        let mut options = Self {
            sides: None,
            taper: 1.0,
            turn: Mat3::IDENTITY,
            ring: 1,
            is_paired: false,
            glows: false,
            recoils: false,
            stride: 0.0,
        };
        for word in words {
            let (name, value) = word.split_once('=').unwrap_or((word, "1"));
            options.set(name, number(value)?)?;
        }
        Ok(options)
    }

    fn set(&mut self, name: &str, value: f32) -> Result<(), &'static str> {
        match name {
            "sides" => self.sides = Some(value as usize),
            "taper" => self.taper = value * HUNDREDTH,
            "roll" => self.turn = Mat3::from_rotation_x(-value.to_radians()) * self.turn,
            "tilt" => self.turn = Mat3::from_rotation_y(-value.to_radians()) * self.turn,
            "turn" => self.turn = Mat3::from_rotation_z(value.to_radians()) * self.turn,
            "ring" => self.ring = value as usize,
            "pair" => self.is_paired = true,
            "glow" => self.glows = true,
            "recoil" => self.recoils = true,
            "stride" => self.stride = value,
            _ => return Err("unknown option"),
        }
        Ok(())
    }
}

fn lengths([x, y, z]: [&str; 3]) -> Result<Vec3, &'static str> {
    Ok(Vec3::new(number(x)?, number(y)?, number(z)?) * HUNDREDTH)
}

fn number(word: &str) -> Result<f32, &'static str> {
    word.parse().or(Err("bad number"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_model_is_as_tall_as_its_highest_rig() {
        let source =
            "model post\nbox tint 0 0 0 10 10 50\nturret\nrod tint 0 0 50 40 10 25 sides=4";
        assert!((parse(source).unwrap()["post"].height() - 0.75).abs() < 0.001);
    }

    #[test]
    fn a_fault_is_reported_with_its_line() {
        let fault = parse("model post\nbox mauve 0 0 0 1 1 1").err().unwrap();
        assert_eq!(fault, "\"box mauve 0 0 0 1 1 1\": unknown colour");
    }
}
