//! The sound device on Windows, for whose GNU target maudio does not compile.

use tinyaudio::{OutputDeviceParameters, run_output_device};

pub type Device = tinyaudio::OutputDevice;

/// Starts the default device, which `fill` gives one channel at 44,100 samples a second.
pub fn start(fill: impl FnMut(&mut [f32]) + Send + 'static) -> Option<Device> {
    let parameters = OutputDeviceParameters {
        sample_rate: 44_100,
        channels_count: 1,
        channel_sample_count: 2048,
    };
    run_output_device(parameters, fill).ok()
}
