//! Pictures as bytes, the ways that display libraries keep them.

use crate::{Bitmap, arrays};

/// How dots are packed into bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    /// A byte is a column of eight dots in a page, as in the KS0108; else eight dots of a row.
    pub vertical: bool,
    /// The top or left dot is bit 7; else bit 0.
    pub msb_first: bool,
}

impl Packing {
    /// The KS0108's own.
    pub const PAGES: Self = Self { vertical: true, msb_first: false };
    /// Adafruit GFX's and embedded-graphics'.
    pub const ROWS: Self = Self { vertical: false, msb_first: true };
    /// XBM's.
    pub const XBM: Self = Self { vertical: false, msb_first: false };
    /// All four.
    pub const ALL: [Self; 4] =
        [Self::PAGES, Self { vertical: true, msb_first: true }, Self::ROWS, Self::XBM];

    /// The byte that holds a dot, and its mask.
    fn place(self, width: usize, x: usize, y: usize) -> (usize, u8) {
        let (byte, bit) = if self.vertical {
            (y / 8 * width + x, y % 8)
        } else {
            (y * width.div_ceil(8) + x / 8, x % 8)
        };
        (byte, if self.msb_first { 0x80 >> bit } else { 1 << bit })
    }

    fn length(self, width: usize, height: usize) -> usize {
        if self.vertical { width * height.div_ceil(8) } else { width.div_ceil(8) * height }
    }

    /// `bitmap` as bytes.
    pub fn pack(self, bitmap: &Bitmap) -> Vec<u8> {
        let width = bitmap.width();
        let height = bitmap.height();
        let mut bytes = vec![0; self.length(width, height)];
        for (x, y) in (0..height)
            .flat_map(|y| (0..width).map(move |x| (x, y)))
            .filter(|&(x, y)| bitmap.get(x, y))
        {
            let (byte, mask) = self.place(width, x, y);
            bytes[byte] |= mask;
        }
        bytes
    }

    /// The picture in `bytes`, as tall as they make it.
    pub fn unpack(self, bytes: &[u8], width: usize) -> Bitmap {
        let width = width.max(1);
        let lines = if self.vertical { 8 } else { 1 };
        let height = bytes.len().div_ceil(self.length(width, lines)) * lines;
        Bitmap::from_fn(width, height, |x, y| {
            let (byte, mask) = self.place(width, x, y);
            bytes.get(byte).is_some_and(|byte| byte & mask != 0)
        })
    }
}

/// The bytes of a picture from source code, and how they are most likely laid out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PackedPicture {
    /// The array.
    pub bytes: Vec<u8>,
    /// Its packing.
    pub packing: Packing,
    /// Its width in dots.
    pub width: usize,
    /// Its height, if the source states one.
    pub height: Option<usize>,
}

impl PackedPicture {
    /// The largest array that is read.
    pub const MAX_BYTES: usize = 128 * 1024;

    /// The earlier name of [`Self::MAX_BYTES`].
    pub const MOST_BYTES: usize = Self::MAX_BYTES;
    /// The greatest width.
    pub const WIDEST: usize = 4096;

    /// Reads the longest array of C, Rust or Python source, or an XBM file.
    ///
    /// # Errors
    /// What could not be read, and where.
    pub fn read(source: &str) -> Result<Self, String> {
        let found = arrays::find(source)?;
        let longest = found
            .iter()
            .max_by_key(|array| array.items())
            .ok_or("There is no array of bytes in this text.")?;
        let bytes = arrays::bytes(longest.rows.iter().flatten())?;
        if bytes.len() > Self::MAX_BYTES {
            return Err("The array is longer than the limit of 131,072 bytes.".into());
        }
        let lower = source.to_ascii_lowercase();
        let size = stated_size(&lower).filter(|&(width, height)| {
            width <= Self::WIDEST
                && Packing::ALL.iter().any(|packing| packing.length(width, height) == bytes.len())
        });
        let words = [
            ("page-vertical", Packing::PAGES),
            ("row-horizontal", Packing::ROWS),
            ("imageraw", Packing::ROWS),
            ("_bits[", Packing::XBM),
        ];
        let stated =
            words.into_iter().find(|(word, _)| lower.contains(word)).map(|(_, packing)| packing);
        let msb_first = [("lsb first", false), ("msb first", true)]
            .into_iter()
            .find(|(words, _)| lower.contains(words));

        let widths =
            size.map_or(vec![128, 96, 64, 48, 40, 32, 24, 16, 8], |(width, _)| vec![width]);
        let layouts =
            widths.into_iter().flat_map(|width| Packing::ALL.map(|packing| (packing, width)));
        let allowed = |&(packing, width): &(Packing, usize)| {
            let order = msb_first.map(|(_, msb)| msb).or(stated.map(|it| it.msb_first));
            stated.is_none_or(|it| it.vertical == packing.vertical)
                && order.is_none_or(|msb| msb == packing.msb_first)
                && size.is_none_or(|(_, height)| packing.length(width, height) == bytes.len())
        };
        let misfit = |&(packing, width): &(Packing, usize)| {
            let ragged = bytes.len() % packing.length(width, 1) != 0;
            let sample = &bytes[..bytes.len().min(2048)];
            (ragged, bytes.len() == 1024 && width != 128, roughness(&packing.unpack(sample, width)))
        };
        let (packing, width) =
            layouts.filter(allowed).min_by_key(misfit).unwrap_or((Packing::PAGES, 128));
        Ok(Self { bytes, packing, width, height: size.map(|(_, height)| height) })
    }

    /// The picture.
    pub fn bitmap(&self) -> Bitmap {
        let whole = self.packing.unpack(&self.bytes, self.width.min(Self::WIDEST));
        let stated = self
            .height
            .filter(|&height| self.packing.length(self.width, height) == self.bytes.len());
        Bitmap::from_fn(whole.width(), stated.unwrap_or(whole.height()), |x, y| whole.get(x, y))
    }
}

/// The size in `…width 128` and `…height 64`, or else in the first `128x64`.
fn stated_size(lower: &str) -> Option<(usize, usize)> {
    let number = |text: &str| {
        let digits = text.split(|c: char| !c.is_ascii_digit()).next()?;
        digits.parse().ok().filter(|number| (1..=1 << 15).contains(number))
    };
    let after =
        |word: &str| number(lower.split_once(word)?.1.trim_start_matches([' ', '\t', '=', ':']));
    let crossed = lower.match_indices('x').find_map(|(at, _)| {
        let before = lower[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        number(&lower[before.len()..at]).zip(number(&lower[at + 1..]))
    });
    after("width").zip(after("height")).or(crossed)
}

/// The length of all the outlines. A wrongly unpacked picture is cut into more pieces.
fn roughness(bitmap: &Bitmap) -> usize {
    let dots = (0..=bitmap.height()).flat_map(|y| (0..=bitmap.width()).map(move |x| (x, y)));
    let edges = |(x, y): (usize, usize)| {
        let here = bitmap.get(x, y);
        usize::from(here != bitmap.get(x.wrapping_sub(1), y))
            + usize::from(here != bitmap.get(x, y.wrapping_sub(1)))
    };
    dots.map(edges).sum()
}
