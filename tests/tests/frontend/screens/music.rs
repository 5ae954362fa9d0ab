//! Each game's music, as it is rendered and as the screens ask for it.

use egui::Key;
use sameseed_core::Seed;
use sameseed_core::games::Defense;
use sameseed_core::replay::Header;
use sameseed_ui::music::{Cue, Piece, Player, Style};
use sameseed_ui::sound::SAMPLES_PER_SECOND;

use super::rig::{self, Rig};

fn styles() -> [(&'static str, &'static Style); 5] {
    sameseed::GAMES.map(|game| (game.name(), game.info.music.unwrap()))
}

fn cue(style: &'static Style, seed: u64, danger: f32) -> Option<Cue> {
    let piece = Piece::new(style, &Seed::from(seed));
    Some(Cue {
        piece,
        danger,
        gain: 1.0,
    })
}

/// Follows each cue for some seconds, as a device would that takes so many samples at a time.
fn render(cues: &[(Option<Cue>, usize)], stretch: usize) -> Vec<f32> {
    let mut player = Player::default();
    let heard = cues.iter().flat_map(|&(cue, seconds)| {
        let mut samples = vec![0.0; seconds * SAMPLES_PER_SECOND as usize];
        player.cue = cue;
        samples
            .chunks_mut(stretch)
            .for_each(|chunk| player.add_to(chunk));
        samples
    });
    heard.collect()
}

/// The root mean square, in decibels from full scale.
fn loudness(samples: &[f32]) -> f32 {
    let energy: f64 = samples
        .iter()
        .map(|sample| f64::from(sample * sample))
        .sum();
    10.0 * (energy / samples.len() as f64).log10() as f32
}

fn greatest(figures: impl Iterator<Item = f32>) -> f32 {
    figures.map(f32::abs).fold(0.0, f32::max)
}

#[test]
fn every_pattern_fills_its_bar_and_no_chord_is_diminished() {
    for (game, style) in styles() {
        let mut patterns = style.parts.iter().flat_map(|part| part.patterns);
        assert!(
            patterns.all(|pattern| pattern.len() == style.bar_steps as usize),
            "{game}"
        );
        for root in style.progressions.as_flattened() {
            let [root, fifth] = [root, &(root + 4)].map(|degree| style.scale[*degree as usize % 7]);
            assert_eq!((fifth - root).rem_euclid(12), 7, "{game}");
        }
    }
}

#[test]
fn it_is_louder_in_danger_and_leaves_room_for_the_effects() {
    for ((game, style), seed) in styles().into_iter().zip(1..) {
        let [calm, dire] = [0.0, 1.0].map(|danger| render(&[(cue(style, seed, danger), 20)], 512));
        let (quiet, loud) = (loudness(&calm), loudness(&dire));

        assert!((-31.0..-23.0).contains(&quiet), "{game}: {quiet}");
        assert!((quiet + 2.0..-18.0).contains(&loud), "{game}: {loud}");
        assert!(greatest(dire.into_iter()) < 0.7, "{game}");
    }
}

#[test]
fn stretches_join_exactly_and_one_piece_fades_into_the_next_and_then_to_silence() {
    let [(_, caverns), ..] = styles();
    let cues = [
        (cue(caverns, 1, 0.0), 3),
        (cue(caverns, 2, 0.0), 3),
        (None, 2),
    ];
    let samples = render(&cues, 4096);
    assert!(samples == render(&cues, 331));

    // With only its pad playing, a cut would be a far larger step than any in the music itself.
    assert!(greatest(samples.array_windows().map(|[one, next]| next - one)) < 0.02);
    let seconds = Vec::from_iter(samples.chunks(SAMPLES_PER_SECOND as usize));
    assert!(loudness(seconds[5]) > -40.0 && seconds[7].iter().all(|sample| *sample == 0.0));
}

fn playing(settings: &str) -> Rig {
    let mut header = Header::new::<Defense>(Seed::from(1));
    header.choose::<Defense>("tutorial", "1");
    let mut rig = Rig::with_settings(settings, |shell| rig::play(shell, header));
    rig.pass(Vec::new());
    rig
}

#[test]
fn a_game_asks_for_its_seeds_piece_at_its_danger_and_the_title_for_none() {
    let (mut rig, [_, (_, defense), ..]) = (playing(""), styles());
    let calm = rig.desk.1.get().unwrap();
    assert!(calm.piece == cue(defense, 1, 0.0).unwrap().piece && calm.danger < 0.2);

    rig.press(&[Key::Space, Key::F12]);
    assert!(rig.desk.1.get().unwrap().danger > 0.5);
    rig.press(&[Key::Escape, Key::L, Key::F12]);
    assert!(rig.desk.1.get().is_none());
}

#[test]
fn its_volume_is_that_of_the_sounds_until_either_is_changed() {
    let gain_after = |settings, keys| {
        let mut rig = playing(settings);
        rig.press(keys);
        rig.app.shell.settings =
            sameseed_screens::settings::Settings::load(rig.app.shell.storage()).unwrap();
        rig.pass(Vec::new());
        (rig.desk.1.get().unwrap().gain * 100.0).round()
    };
    assert_eq!(gain_after("volume_percent = 0", &[]), 0.0);
    assert_eq!(
        gain_after("volume_percent = 50", &[Key::F2, Key::ArrowLeft]),
        25.0
    );
    assert_eq!(
        gain_after("", &[Key::F2, Key::ArrowDown, Key::ArrowRight]),
        64.0
    );
}

/// Two minutes of each game, in which the danger rises by thirds and then falls away.
#[test]
#[ignore = "it writes files to listen to, in `target/tmp`"]
fn the_music_is_written_to_files_unclipped() {
    let format = hound::WavSpec {
        channels: 1,
        sample_rate: SAMPLES_PER_SECOND as u32,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    for (game, style) in styles() {
        let path = format!("{}/{game}.wav", env!("CARGO_TARGET_TMPDIR"));
        let mut file = hound::WavWriter::create(path, format).unwrap();
        let cues = [0.1, 0.35, 0.7, 1.0, 0.1].map(|danger| (cue(style, 1, danger), 24));
        (render(&cues, 512).into_iter()).for_each(|sample| file.write_sample(sample).unwrap());

        let peaks =
            (1..=20).map(|seed| greatest(render(&[(cue(style, seed, 1.0), 40)], 512).into_iter()));
        let peak = greatest(peaks);
        println!(
            "{game}: the highest peak of 20 seeds is {:.1} dB",
            20.0 * peak.log10()
        );
        assert!(peak < 0.8);
    }
}
