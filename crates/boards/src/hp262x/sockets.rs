//! XU63 to XU68, the six sockets for program ROM.

use glasstty_core::board::Refusal;
use glasstty_core::bus::OPEN_BUS;
use glasstty_core::memory::Rom;
use serde::{Deserialize, Serialize};

const NAMES: [&str; 6] = ["xu63", "xu64", "xu65", "xu66", "xu67", "xu68"];
const SOCKET: usize = 0x2000;
const ALL: usize = NAMES.len() * SOCKET;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Sockets {
    pub(super) rom: Rom<ALL>,
    occupied: [bool; NAMES.len()],
}

impl Sockets {
    /// Fits one chip, or as `program` an image of them all, in which a blank 8 KB is no chip.
    pub(super) fn fit(&mut self, name: &str, image: &[u8], empty: u8) -> Result<(), Refusal> {
        let wrong_size = |expected| Refusal::Size {
            place: format!("socket `{name}`"),
            expected,
            found: image.len(),
        };
        match NAMES.iter().position(|&socket| socket == name) {
            // A 4 KB chip has no pin for A12.
            Some(index) if [SOCKET, SOCKET / 2].contains(&image.len()) => {
                self.place(index, &image.repeat(SOCKET / image.len()));
            }
            Some(_) => return Err(wrong_size(SOCKET)),
            None if name != "program" => return Err(Refusal::Absent(format!("socket `{name}`"))),
            None if image.len() > ALL => return Err(wrong_size(ALL)),
            None => {
                let mut image = image.to_vec();
                image.resize(ALL, OPEN_BUS);
                image.chunks(SOCKET).enumerate().for_each(|(index, chip)| self.place(index, chip));
            }
        }
        self.float_empty(empty);
        Ok(())
    }

    /// Makes the sockets without a chip read as `value`.
    pub(super) fn float_empty(&mut self, value: u8) {
        for index in (0..NAMES.len()).filter(|&index| !self.occupied[index]) {
            self.rom.fit(index * SOCKET, &[value; SOCKET]);
        }
    }

    fn place(&mut self, index: usize, chip: &[u8]) {
        self.occupied[index] = chip.iter().any(|&byte| byte != OPEN_BUS);
        self.rom.fit(index * SOCKET, chip);
    }
}
