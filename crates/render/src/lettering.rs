//! Silkscreen lettering, as strokes, so that a picture needs no font. The shapes are model-drawn.

use std::fmt::Write;

/// Each letter, then its strokes as x and y digits on a 4 by 6 grid.
const LETTERS: &str = "A062046 1434,B06364544334241300006 0333,C4130100105163645,D00304145360600,\
E40000646 0333,G41301001051636454323,H0006 4046 0343,I1030 2026 1636,K0006 4003 0346,L000646,\
M0600234046,N06004640,O100105163645413010,R06003041423303 2346,S413010010213334445361605,\
T0040 2026,V002640,W0016223640,X0046 4006,Y002340 2326,0100105163645413010,1112026 1636,\
201103041420646,301103041423323 334445361605,436300444,540000232434536160505,\
630100105163645443303,7004016,8130201103041423313040516364544 4433,916364541301001021343,/0640,-1343";

const ADVANCE: i32 = 6;

/// The width of `text`, in grid units.
pub fn width(text: &str) -> i32 {
    text.len() as i32 * ADVANCE - 2
}

/// Adds `text` to an SVG path, with its top left corner at (`x`, `y`) in grid units.
pub fn write(path: &mut String, text: &str, x: i32, y: i32) {
    // Relative moves make each letter the same text wherever it is, which compresses well.
    write!(path, "M{x} {y}").ok();
    let mut pen = (0, 0);
    for (letter, left) in text.bytes().zip((0..).step_by(ADVANCE as usize)) {
        let shape = LETTERS
            .as_bytes()
            .split(|&byte| byte == b',')
            .find(|shape| shape[0] == letter.to_ascii_uppercase());
        for stroke in shape.map_or(&[][..], |shape| &shape[1..]).split(|&byte| byte == b' ') {
            for (index, point) in stroke.chunks_exact(2).enumerate() {
                let to = (left + i32::from(point[0] - b'0'), i32::from(point[1] - b'0'));
                write!(
                    path,
                    "{}{} {}",
                    if index == 0 { 'm' } else { ' ' },
                    to.0 - pen.0,
                    to.1 - pen.1
                )
                .ok();
                pen = to;
            }
        }
    }
}
