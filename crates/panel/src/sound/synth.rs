//! Makes samples from the speaker's changes of pitch, keeping their emulated spacing.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use crossbeam_channel::{Receiver, TryRecvError};
use glasstty_live::Tone;

use super::SAMPLE_RATE;

const RATE: i64 = SAMPLE_RATE as i64;
/// Changes arrive a frame at a time, so a sound is begun this late in order not to run dry.
const LEAD: i64 = RATE / 50;
/// A change further ahead than this follows a jump in time.
const FURTHEST: i64 = RATE / 4;
/// After this much silence the device is given back.
const REST: i64 = 5 * RATE;
const LOUDEST: f32 = 0.3;
/// A small cone passes neither the square wave's edges nor its steady level.
const TREBLE: f32 = 0.35;
const BASS: f32 = 0.02;

pub(super) struct Synth {
    tones: Receiver<Tone>,
    percent: Arc<AtomicU8>,
    next: Option<Tone>,
    /// The emulated time of the next sample, in samples.
    clock: i64,
    pitch: Option<f32>,
    phase: f32,
    cone: f32,
    drift: f32,
    silent_for: i64,
}

impl Synth {
    pub(super) fn new(first: Tone, tones: Receiver<Tone>, percent: Arc<AtomicU8>) -> Self {
        Self {
            tones,
            percent,
            next: Some(first),
            clock: sample_of(first) - LEAD,
            pitch: None,
            phase: 0.0,
            cone: 0.0,
            drift: 0.0,
            silent_for: 0,
        }
    }

    /// Returns false once there is nothing more to hear.
    pub(super) fn fill(&mut self, block: &mut [f32]) -> bool {
        let volume = (f32::from(self.percent.load(Ordering::Relaxed)) / 100.0).powi(2) * LOUDEST;
        let mut connected = self.fetch();
        for sample in block {
            while let Some(tone) = self.next.take_if(|tone| sample_of(*tone) <= self.clock) {
                self.pitch = tone.pitch.map(|pitch| pitch.0 as f32 / SAMPLE_RATE as f32);
                connected = self.fetch();
            }
            self.clock += 1;
            self.phase = self.pitch.map_or(0.0, |pitch| (self.phase + pitch).fract());
            let drive = self.pitch.map_or(0.0, |_| if self.phase < 0.5 { 1.0 } else { -1.0 });
            self.cone += (drive - self.cone) * TREBLE;
            self.drift += (self.cone - self.drift) * BASS;
            *sample = (self.cone - self.drift) * volume;
            self.silent_for = if self.pitch.is_some() { 0 } else { self.silent_for + 1 };
        }
        connected && (self.silent_for < REST || self.next.is_some())
    }

    /// Takes the next change, if one has come. Returns whether the engine is still there.
    fn fetch(&mut self) -> bool {
        if self.next.is_some() {
            return true;
        }
        let received = self.tones.try_recv();
        self.next = received.ok();
        let ahead = self.next.map_or(0, |tone| sample_of(tone) - self.clock);
        if !(0..FURTHEST).contains(&ahead) {
            self.clock += ahead - if self.pitch.is_none() { LEAD } else { 0 };
        }
        received != Err(TryRecvError::Disconnected)
    }
}

fn sample_of(tone: Tone) -> i64 {
    (tone.at.as_secs_f64() * f64::from(SAMPLE_RATE)) as i64
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use glasstty_core::time::Hertz;

    use super::*;

    #[test]
    fn a_tone_has_its_pitch_and_its_length_even_after_a_jump_in_time() {
        let tone = |ms, pitch| Tone { at: Duration::from_millis(ms), pitch };
        let (speaker, tones) = crossbeam_channel::unbounded();
        for change in [tone(9100, None), tone(50, Some(Hertz(500))), tone(250, None)] {
            speaker.send(change).unwrap();
        }
        let mut synth = Synth::new(tone(9000, Some(Hertz(1000))), tones, Arc::new(100.into()));
        let mut second = vec![0.0; SAMPLE_RATE as usize];
        assert!(synth.fill(&mut second));
        let cycles = second.windows(2).filter(|pair| pair[0] > -0.15 && pair[1] <= -0.15).count();
        assert_eq!(cycles, 100 + 100);
        drop(speaker);
        assert!(!synth.fill(&mut second));
    }
}
