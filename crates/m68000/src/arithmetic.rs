//! The ALU: results and condition codes, including those that Motorola calls undefined.

use crate::registers::{BYTE, Flags, WORD, extend, mask, sign};

impl Flags {
    /// Sets the codes as a move or a logical operation does, and passes the value on.
    #[inline(always)]
    pub(crate) fn test<const S: u32>(&mut self, value: u32) -> u32 {
        (self.n, self.z) = (sign::<S>(value), value & mask::<S>() == 0);
        (self.v, self.c) = (false, false);
        value
    }

    #[inline(always)]
    fn sum<const S: u32>(&mut self, to: u32, with: u32, carry: bool) -> u32 {
        let wide = u64::from(to) + u64::from(with) + u64::from(carry);
        let sum = self.test::<S>(wide as u32);
        (self.v, self.c) = (sign::<S>((to ^ sum) & (with ^ sum)), wide >> (8 * S) != 0);
        sum
    }

    #[inline(always)]
    fn difference<const S: u32>(&mut self, from: u32, less: u32, borrow: bool) -> u32 {
        let wide = i64::from(from) - i64::from(less) - i64::from(borrow);
        let rest = self.test::<S>(wide as u32);
        (self.v, self.c) = (sign::<S>((from ^ less) & (from ^ rest)), wide < 0);
        rest
    }

    /// Copies the carry to X.
    #[inline(always)]
    fn carried(&mut self, result: u32) -> u32 {
        self.x = self.c;
        result
    }

    /// One step of a multiple-precision operation, through which Z can only fall.
    #[inline(always)]
    fn chained(&mut self, step: impl FnOnce(&mut Self, bool) -> u32) -> u32 {
        let zero_so_far = self.z;
        let result = step(self, self.x);
        self.z &= zero_so_far;
        self.carried(result)
    }

    fn decimal_sum(&mut self, to: u32, with: u32, carry: bool) -> u32 {
        let binary = (to + with + u32::from(carry)) & 0xFF;
        let carries = (to & with | !binary & (to | with)) & 0x88;
        let over_nine = (((binary + 0x66) ^ binary) & 0x110) >> 1;
        let digits = carries | over_nine;
        let sum = self.test::<BYTE>(binary + digits - (digits >> 2));
        (self.v, self.c) = (sign::<BYTE>(!binary & sum), sign::<BYTE>(carries | binary & !sum));
        sum
    }

    fn decimal_difference(&mut self, from: u32, less: u32, borrow: bool) -> u32 {
        let binary = from.wrapping_sub(less + u32::from(borrow));
        let borrows = (!from & less | binary & (!from | less)) & 0x88;
        let rest = self.test::<BYTE>(binary.wrapping_sub(borrows - (borrows >> 2)));
        (self.v, self.c) = (sign::<BYTE>(binary & !rest), sign::<BYTE>(borrows | !binary & rest));
        rest
    }
}

/// An ALU function of two operands, both cut to size. Bits of the result above the size are junk.
pub(crate) trait Operation {
    /// The decimal adjustment takes two more clocks.
    const DECIMAL: bool = false;

    fn apply<const S: u32>(flags: &mut Flags, destination: u32, source: u32) -> u32;
}

/// Defines each operation as a type, so that it is chosen when an instruction is compiled.
macro_rules! operations {
    ($($name:ident $(($marker:ident))? = |$f:ident, $d:pat_param, $s:pat_param| $result:expr;)*) => {$(
        pub(crate) struct $name;

        impl Operation for $name {
            $(const $marker: bool = true;)?

            #[inline(always)]
            fn apply<const S: u32>($f: &mut Flags, $d: u32, $s: u32) -> u32 {
                $result
            }
        }
    )*};
}

operations! {
    Add = |f, d, s| { let sum = f.sum::<S>(d, s, false); f.carried(sum) };
    Sub = |f, d, s| { let rest = f.difference::<S>(d, s, false); f.carried(rest) };
    Cmp = |f, d, s| f.difference::<S>(d, s, false);
    And = |f, d, s| f.test::<S>(d & s);
    Or = |f, d, s| f.test::<S>(d | s);
    Eor = |f, d, s| f.test::<S>(d ^ s);
    Addx = |f, d, s| f.chained(|f, x| f.sum::<S>(d, s, x));
    Subx = |f, d, s| f.chained(|f, x| f.difference::<S>(d, s, x));
    Abcd (DECIMAL) = |f, d, s| f.chained(|f, x| f.decimal_sum(d, s, x));
    Sbcd (DECIMAL) = |f, d, s| f.chained(|f, x| f.decimal_difference(d, s, x));

    // These have one operand.
    Clr = |f, _, _| f.test::<S>(0);
    Not = |f, d, _| f.test::<S>(!d);
    Neg = |f, d, _| Sub::apply::<S>(f, 0, d);
    Negx = |f, d, _| Subx::apply::<S>(f, 0, d);
    Nbcd (DECIMAL) = |f, d, _| Sbcd::apply::<S>(f, 0, d);

    // The source of these is a count, from 0 to 63.
    Asl = |f, d, count| f.arithmetic_left::<S>(d, count);
    Lsl = |f, d, count| f.left::<S>(d, count);
    Asr = |f, d, count| f.right::<S>((extend::<S>(d) as i32).into(), count);
    Lsr = |f, d, count| f.right::<S>(d.into(), count);
    Rol = |f, d, count| f.rotate::<S>(d, count, true);
    Ror = |f, d, count| f.rotate::<S>(d, count, false);
    Roxl = |f, d, count| f.rotate_with_x::<S>(d, count, true);
    Roxr = |f, d, count| f.rotate_with_x::<S>(d, count, false);

    // The source of these is a mask of one bit.
    Bchg = |f, d, bit| { f.z = d & bit == 0; d ^ bit };
    Bclr = |f, d, bit| { f.z = d & bit == 0; d & !bit };
    Bset = |f, d, bit| { f.z = d & bit == 0; d | bit };
}

/// Turns a ring of `width` bits.
#[inline(always)]
fn turn(ring: u64, width: u32, count: u32, left: bool) -> u64 {
    let places = if left { count % width } else { width - count % width };
    (ring << places | ring >> (width - places)) & ((1 << width) - 1)
}

impl Flags {
    /// A shift by nothing clears C and leaves X.
    #[inline(always)]
    fn shifted<const S: u32>(&mut self, result: u32, count: u32, last_out: bool) -> u32 {
        self.test::<S>(result);
        if count != 0 {
            (self.x, self.c) = (last_out, last_out);
        }
        result
    }

    #[inline(always)]
    fn left<const S: u32>(&mut self, value: u32, count: u32) -> u32 {
        let wide = u64::from(value) << count;
        self.shifted::<S>(wide as u32, count, wide >> (8 * S) & 1 != 0)
    }

    /// V says that the sign changed at any step, and then shifting back does not undo it.
    #[inline(always)]
    fn arithmetic_left<const S: u32>(&mut self, value: u32, count: u32) -> u32 {
        let result = self.left::<S>(value, count);
        let signed = |value| i64::from(extend::<S>(value) as i32);
        self.v = signed(result) >> count != signed(value);
        result
    }

    #[inline(always)]
    fn right<const S: u32>(&mut self, value: i64, count: u32) -> u32 {
        self.shifted::<S>((value >> count) as u32, count, (value << 1) >> count & 1 != 0)
    }

    #[inline(always)]
    fn rotate<const S: u32>(&mut self, value: u32, count: u32, left: bool) -> u32 {
        let result = self.test::<S>(turn(value.into(), 8 * S, count, left) as u32);
        self.c = count != 0 && if left { result & 1 != 0 } else { self.n };
        result
    }

    #[inline(always)]
    fn rotate_with_x<const S: u32>(&mut self, value: u32, count: u32, left: bool) -> u32 {
        let ring = turn(u64::from(self.x) << (8 * S) | u64::from(value), 8 * S + 1, count, left);
        self.test::<S>(ring as u32);
        self.c = ring >> (8 * S) != 0;
        self.carried(ring as u32)
    }

    /// Packs a remainder and a quotient, or reports that the quotient does not fit.
    fn divided(&mut self, fits: bool, quotient: u32, remainder: u32) -> Option<u32> {
        if !fits {
            *self = Self { n: true, z: false, v: true, c: false, ..*self };
            return None;
        }
        Some(remainder << 16 | self.test::<WORD>(quotient) & 0xFFFF)
    }

    /// DIVU by a divisor other than zero: the result unless it overflows, and the idle clocks.
    pub(crate) fn divide_unsigned(&mut self, dividend: u32, divisor: u16) -> (Option<u32>, u32) {
        let divisor = u32::from(divisor);
        let fits = dividend >> 16 < divisor;
        let result = self.divided(fits, dividend / divisor, dividend % divisor);
        if !fits {
            return (result, 6);
        }
        // The microcode shifts and subtracts, and each of its three paths has its own length.
        let (mut rest, mut clocks) = (dividend, 72);
        for _ in 0..15 {
            let carry = rest >> 31 != 0;
            rest <<= 1;
            let subtracts = carry || rest >= divisor << 16;
            if subtracts {
                rest = rest.wrapping_sub(divisor << 16);
            }
            clocks += 2 * (u32::from(!carry) + u32::from(!subtracts));
        }
        (result, clocks)
    }

    /// DIVS, which divides the magnitudes and mends the signs afterwards.
    pub(crate) fn divide_signed(&mut self, dividend: u32, divisor: u16) -> (Option<u32>, u32) {
        let (dividend, divisor) = (i64::from(dividend as i32), i64::from(divisor as i16));
        let (quotient, remainder) = (dividend / divisor, dividend % divisor);
        let result =
            self.divided(i16::try_from(quotient).is_ok(), quotient as u32, remainder as u32);
        let Ok(magnitude) = u16::try_from(quotient.abs()) else {
            return (result, if dividend < 0 { 14 } else { 12 });
        };
        let signs = match (dividend < 0, divisor < 0) {
            (false, false) => 116,
            (false, true) => 118,
            (true, true) => 120,
            (true, false) => 122,
        };
        (result, signs + 2 * (magnitude | 1).count_zeros())
    }
}
