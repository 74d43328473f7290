//! The terminal's loudspeaker. With no sound device it is silent, and that is no error.

#[cfg(target_os = "linux")]
mod alsa;
mod synth;

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::thread;

use crossbeam_channel::Receiver;
use glasstty_live::Tone;

use self::synth::Synth;

const SAMPLE_RATE: u32 = 48_000;
/// Samples made at a time: 5 ms.
const BLOCK: usize = 240;

/// Plays an engine's tones for as long as the engine runs.
pub(crate) struct Loudspeaker {
    percent: Arc<AtomicU8>,
}

impl Loudspeaker {
    pub(crate) fn connect(tones: Receiver<Tone>, percent: u8) -> Self {
        let percent = Arc::new(AtomicU8::new(percent));
        let volume = Arc::clone(&percent);
        let listen = move || {
            // The device is open only around a sound, so an idle terminal leaves it asleep.
            for first in &tones {
                if volume.load(Ordering::Relaxed) > 0 {
                    let synth = Synth::new(first, tones.clone(), Arc::clone(&volume));
                    play(synth).unwrap_or_else(|cause| log::debug!("no sound: {cause}"));
                }
            }
        };
        if let Err(cause) = thread::Builder::new().name("sound".into()).spawn(listen) {
            log::debug!("no sound: {cause}");
        }
        Self { percent }
    }

    pub(crate) fn set_volume(&self, percent: u8) {
        self.percent.store(percent, Ordering::Relaxed);
    }
}

#[cfg(target_os = "linux")]
fn play(mut synth: Synth) -> Result<(), String> {
    let device = alsa::Device::open(SAMPLE_RATE)?;
    let mut block = [0.0; BLOCK];
    while synth.fill(&mut block) {
        device.write(&block)?;
    }
    Ok(())
}

#[cfg(any(target_os = "macos", target_os = "windows"))]
fn play(mut synth: Synth) -> Result<(), String> {
    let parameters = tinyaudio::OutputDeviceParameters {
        sample_rate: SAMPLE_RATE as usize,
        channels_count: 1,
        channel_sample_count: 4 * BLOCK,
    };
    let (done, finished) = crossbeam_channel::bounded(1);
    let fill = move |block: &mut [f32]| {
        if !synth.fill(block) {
            done.try_send(()).ok();
        }
    };
    let _device = tinyaudio::run_output_device(parameters, fill).map_err(|it| it.to_string())?;
    finished.recv().map_err(|cause| cause.to_string())
}

#[cfg(not(any(target_os = "linux", target_os = "macos", target_os = "windows")))]
fn play(_: Synth) -> Result<(), String> {
    Err(format!("no device takes {BLOCK} samples at {SAMPLE_RATE} Hz on this system"))
}
