use lcdlab_art::*;
use lcdlab_core::Frame;
use std::fmt::{Debug, Display};
use std::hash::Hash;

const _: () = {
    implements!(Bitmap: Send + Sync + Clone + Default + PartialEq + Eq + Hash + PartialOrd + Ord + Display + Debug);
    let _: fn(&[u8]) -> Bitmap = Bitmap::of_glyph;
    let _: fn(&Frame) -> Bitmap = Bitmap::of_frame;
    let _: fn(&Bitmap) -> usize = Bitmap::width;
    let _: fn(&Bitmap) -> usize = Bitmap::height;
    let _: fn(&Bitmap, usize, usize) -> bool = Bitmap::get;

    implements!(NamedGlyph: Send + Sync + Clone + Debug + PartialEq + Eq);
    fields!(NamedGlyph { name: String, rows: Vec<u8> });
    let _ = |NamedGlyph { name, rows }| NamedGlyph { name, rows };

    implements!(Packing: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);
    fields!(Packing { vertical: bool, msb_first: bool });
    let _ = |Packing { vertical, msb_first }| Packing { vertical, msb_first };
    let _: Packing = Packing::PAGES;
    let _: Packing = Packing::ROWS;
    let _: Packing = Packing::XBM;
    let _: [Packing; 4] = Packing::ALL;
    let _: fn(Packing, &Bitmap) -> Vec<u8> = Packing::pack;
    let _: fn(Packing, &[u8], usize) -> Bitmap = Packing::unpack;
};

#[test]
fn a_bitmap_gives_glyph_rows() {
    assert!(Bitmap::from_fn(5, 2, |x, y| x == y).glyph_rows(0).eq([0x10, 0x08]));
}
