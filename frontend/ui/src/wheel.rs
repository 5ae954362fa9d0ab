//! The mouse's wheel, and a touchpad's scrolling in the same measure.

use egui::{Event, Id, MouseWheelUnit, Ui};

const POINTS_PER_NOTCH: f32 = 50.0;

/// How far it turned away from the player in this pass. A disabled `Ui` does not hear it.
pub fn notches(ui: &Ui) -> f32 {
    let turned = |event: &Event| match event {
        Event::MouseWheel { unit, delta, .. } if ui.is_enabled() => match unit {
            MouseWheelUnit::Point => delta.y / POINTS_PER_NOTCH,
            _ => delta.y,
        },
        _ => 0.0,
    };
    ui.input(|input| input.events.iter().map(turned).sum())
}

/// Like [`notches`], in whole ones. The parts that a touchpad sends add up from pass to pass.
pub fn whole_notches(ui: &Ui) -> isize {
    let turned = notches(ui);
    ui.data_mut(|data| {
        let part: &mut f32 = data.get_temp_mut_or_default(Id::unique("part of a notch"));
        let sum = *part + turned;
        *part = sum.fract();
        sum as isize
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_touchpad_comes_to_a_notch_in_the_end() {
        let context = egui::Context::default();
        let turns = [20.0, 20.0, 20.0, -70.0].map(|points| {
            let mut input = egui::RawInput::default();
            input.events.push(Event::MouseWheel {
                unit: MouseWheelUnit::Point,
                delta: egui::vec2(0.0, points),
                phase: egui::TouchPhase::Move,
                source: egui::MouseWheelSource::Unknown,
                modifiers: egui::Modifiers::NONE,
            });
            let mut turns = 0;
            let mut output = context.run_ui(input, |ui| turns += whole_notches(ui));
            output.textures_delta.clear();
            turns
        });
        assert_eq!(turns, [0, 0, 1, -1]);
    }
}
