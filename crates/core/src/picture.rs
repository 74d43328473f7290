//! A frame as dots.

/// The brightness of each sample of the visible raster, from 0 (dark) to 255.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Picture {
    width: usize,
    samples: Vec<u8>,
}

impl Picture {
    /// Samples in a scan line.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Scan lines.
    pub fn height(&self) -> usize {
        self.samples.len().checked_div(self.width).unwrap_or(0)
    }

    /// All samples, a line at a time from the top.
    pub fn samples(&self) -> &[u8] {
        &self.samples
    }

    /// Sets the size and hands out the scan lines. They hold stale samples: paint all of them.
    pub fn repaint(&mut self, width: usize, height: usize) -> impl Iterator<Item = &mut [u8]> {
        self.canvas(width, height).chunks_exact_mut(width.max(1))
    }

    /// As [`Self::repaint`], with the lines end to end.
    pub fn canvas(&mut self, width: usize, height: usize) -> &mut [u8] {
        self.width = width;
        self.samples.resize(width * height, 0);
        &mut self.samples
    }
}

/// Eight dots as eight samples: `lit` for each one bit, from bit 7 down, and `unlit` for the rest.
#[inline]
pub fn spread(dots: u8, lit: u8, unlit: u8) -> [u8; 8] {
    const EVERY_BYTE: u64 = u64::from_ne_bytes([1; 8]);
    static MASKS: [u64; 256] = {
        let mut masks = [0; 256];
        let mut index = 0;
        while index < 256 * 8 {
            let (dots, dot) = (index / 8, index % 8);
            masks[dots] |= ((dots as u64 >> (7 - dot) & 1) * 0xFF) << (8 * dot);
            index += 1;
        }
        masks
    };
    let change = EVERY_BYTE * u64::from(lit ^ unlit);
    ((EVERY_BYTE * u64::from(unlit)) ^ (MASKS[usize::from(dots)] & change)).to_le_bytes()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_top_bit_is_the_leftmost_dot() {
        assert_eq!(super::spread(0b1100_0010, 9, 1), [9, 9, 1, 1, 1, 1, 9, 1]);
    }
}
