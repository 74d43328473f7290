//! ALSA's default device, which on a desktop leads to PipeWire or PulseAudio.
//!
//! The library is opened at run time, so that glasstty builds without its headers and runs
//! without it.

#![expect(unsafe_code, reason = "calls a C library")]

use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr;
use std::sync::OnceLock;

use libloading::Library;

const PLAYBACK: c_int = 0;
const FLOAT: c_int = if cfg!(target_endian = "little") { 14 } else { 15 };
const READ_WRITE_INTERLEAVED: c_int = 3;
const LATENCY_MICROSECONDS: c_uint = 40_000;

type Pcm = *mut c_void;

/// Each field has the type that `alsa/pcm.h` gives the function.
struct Functions {
    open: unsafe extern "C" fn(*mut Pcm, *const c_char, c_int, c_int) -> c_int,
    set_params: unsafe extern "C" fn(Pcm, c_int, c_int, c_uint, c_uint, c_int, c_uint) -> c_int,
    writei: unsafe extern "C" fn(Pcm, *const c_void, c_ulong) -> c_long,
    recover: unsafe extern "C" fn(Pcm, c_int, c_int) -> c_int,
    close: unsafe extern "C" fn(Pcm) -> c_int,
    _library: Library,
}

impl Functions {
    fn load() -> Result<Self, libloading::Error> {
        /// Left to itself, the library reports a missing card at length on standard error.
        extern "C" fn say_nothing() {}

        // SAFETY: the library has no unusual initialisers, each symbol is given its C type, and
        // the pointers are kept beside the library. A C caller cleans up its own arguments, so
        // a handler may ignore them.
        unsafe {
            let library = Library::new("libasound.so.2")?;
            library.get::<unsafe extern "C" fn(extern "C" fn()) -> c_int>(
                b"snd_lib_error_set_handler",
            )?(say_nothing);
            Ok(Self {
                open: *library.get(b"snd_pcm_open")?,
                set_params: *library.get(b"snd_pcm_set_params")?,
                writei: *library.get(b"snd_pcm_writei")?,
                recover: *library.get(b"snd_pcm_recover")?,
                close: *library.get(b"snd_pcm_close")?,
                _library: library,
            })
        }
    }
}

/// One channel of floating-point samples.
pub(super) struct Device {
    alsa: &'static Functions,
    pcm: Pcm,
}

impl Device {
    pub(super) fn open(rate: u32) -> Result<Self, String> {
        const NAME: &CStr = c"default";
        static ALSA: OnceLock<Result<Functions, libloading::Error>> = OnceLock::new();
        let alsa = ALSA.get_or_init(Functions::load).as_ref().map_err(ToString::to_string)?;
        let mut pcm = ptr::null_mut();
        // SAFETY: the name ends in a zero, and `pcm` is only used if the call has set it.
        check(unsafe { (alsa.open)(&raw mut pcm, NAME.as_ptr(), PLAYBACK, 0) })?;
        let device = Self { alsa, pcm };
        // SAFETY: the device is open.
        check(unsafe {
            (alsa.set_params)(pcm, FLOAT, READ_WRITE_INTERLEAVED, 1, rate, 1, LATENCY_MICROSECONDS)
        })?;
        Ok(device)
    }

    /// Waits until the device has taken the samples. After an underrun it drops them, and goes on.
    pub(super) fn write(&self, samples: &[f32]) -> Result<(), String> {
        let Self { alsa, pcm } = *self;
        // SAFETY: the device is open, and takes frames of one `f32`.
        let taken =
            unsafe { (alsa.writei)(pcm, samples.as_ptr().cast(), samples.len() as c_ulong) };
        // SAFETY: the device is open.
        check(if taken < 0 { unsafe { (alsa.recover)(pcm, taken as c_int, 1) } } else { 0 })
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        // SAFETY: the device is open, and is not used again.
        unsafe { (self.alsa.close)(self.pcm) };
    }
}

fn check(status: c_int) -> Result<(), String> {
    if status < 0 { Err(std::io::Error::from_raw_os_error(-status).to_string()) } else { Ok(()) }
}
