//! Peripheral chips, one module per part number.
//!
//! A chip knows nothing of the board around it. It sleeps until it is accessed or its next event
//! is due, and then catches up.
