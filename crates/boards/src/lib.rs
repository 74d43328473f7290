//! Logic boards, one folder each. A board's `wiring.rs` reads like its schematic.

mod h19;
mod hds200;
mod hp262x;
mod hp9816;
mod hp_dots;
mod hp_paged;
#[cfg(test)]
mod rig;
mod vt100;

use std::ops::{Deref, DerefMut};

use glasstty_core::board::Board;
use serde::{Deserialize, Serialize};

macro_rules! boards {
    ($($name:literal => $variant:ident($board:ty) = $new:expr,)+) => {
        /// Any one of the boards, as plain data.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        pub enum AnyBoard {
            $(
                #[doc = concat!("The board `", $name, "`.")]
                #[serde(rename = $name)]
                $variant(Box<$board>),
            )+
        }

        impl AnyBoard {
            /// What machine files call the boards.
            pub const NAMES: &[&str] = &[$($name),+];

            /// The named board at power-on, with empty sockets.
            pub fn new(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant(Box::new($new))),)+
                    _ => None,
                }
            }
        }

        impl Deref for AnyBoard {
            type Target = dyn Board;

            fn deref(&self) -> &Self::Target {
                match self {
                    $(Self::$variant(board) => &**board,)+
                }
            }
        }

        impl DerefMut for AnyBoard {
            fn deref_mut(&mut self) -> &mut Self::Target {
                match self {
                    $(Self::$variant(board) => &mut **board,)+
                }
            }
        }
    };
}

boards! {
    "concept-avt" => ConceptAvt(hds200::Hds200) = hds200::Hds200::concept_avt(),
    "h19" => H19(h19::H19) = h19::H19::default(),
    "hds200" => Hds200(hds200::Hds200) = hds200::Hds200::original(),
    "hp2392a" => Hp2392a(hp_paged::HpPaged) = hp_paged::HpPaged::hp2392a(),
    "hp2621b" => Hp2621b(hp262x::Hp262x) = hp262x::Hp262x::hp2621b(),
    "hp2622a" => Hp2622a(hp262x::Hp262x) = hp262x::Hp262x::hp2622a(),
    "hp2626a" => Hp2626a(hp_paged::HpPaged) = hp_paged::HpPaged::hp2626a(),
    "hp9816" => Hp9816(hp9816::Hp9816) = hp9816::Hp9816::default(),
    "vt100" => Vt100(vt100::Vt100) = vt100::Vt100::default(),
}
