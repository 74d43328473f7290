//! Peripheral chips, one module per part number.
//!
//! A chip knows nothing of the board around it. It sleeps until it is accessed or its next event
//! is due, and then catches up.

pub mod cmos_ram;
pub mod com5016;
pub mod dc011;
pub mod dc012;
pub mod dp8367;
pub mod er1400;
pub mod i8251;
pub mod ins8250;
pub mod mc6845;
pub mod scn2674;
pub mod scn2681;
pub mod sy6551;
pub mod thermal_printer;
pub mod tms9914;
pub mod z80dma;
