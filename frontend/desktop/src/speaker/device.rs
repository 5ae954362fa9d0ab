//! The sound device. This is the only module that knows maudio.

use std::fs;
use std::path::Path;

use maudio::audio::sample_rate::SampleRate;
use maudio::backend::Backend;
use maudio::context::ContextBuilder;
use maudio::device::device_builder::{DeviceBuilder, DeviceBuilderOps};

/// Where Linux lists its sound devices.
const LINUX_DEVICES: &str = "/dev/snd";

pub type Device = maudio::device::Device<f32>;

/// Starts the default device, which `fill` gives one channel at 44,100 samples a second.
pub fn start(mut fill: impl FnMut(&mut [f32]) + Send + 'static) -> Option<Device> {
    // With no card, ALSA fills stderr with complaints. A sound server may still have somewhere to play.
    let mut context = ContextBuilder::new();
    if cfg!(target_os = "linux") && !has_playback_device(Path::new(LINUX_DEVICES)) {
        context.preferred_backends([Backend::PulseAudio]);
    }
    let mut device = DeviceBuilder::playback()
        .f32()
        .context(&context.build().ok()?)
        .playback_channels(1)
        .sample_rate(SampleRate::Sr44100)
        .with_callback(move |_, output| fill(output))
        .ok()?;
    device.device_start().ok()?;
    Some(device)
}

/// Whether a folder has a device named as ALSA names those that play, such as `pcmC0D0p`.
fn has_playback_device(folder: &Path) -> bool {
    let mut devices = fs::read_dir(folder).into_iter().flatten().flatten();
    devices.any(|device| {
        let name = device.file_name().to_string_lossy().into_owned();
        name.starts_with("pcm") && name.ends_with('p')
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_timer_or_a_microphone_is_no_playback_device() {
        let folder = tempfile::tempdir().unwrap();
        let plays_with = |name| {
            fs::write(folder.path().join(name), "").unwrap();
            has_playback_device(folder.path())
        };

        assert!(!has_playback_device(&folder.path().join("missing")));
        assert_eq!(
            ["timer", "pcmC0D0c", "pcmC0D0p"].map(plays_with),
            [false, false, true]
        );
    }
}
