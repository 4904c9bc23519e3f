use lcdlab_art::{Bitmap, PackedPicture};
use lcdlab_export::{BitmapFormat, export_bitmap};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(12864),
        failure_persistence: None,
        cases: 48,
        ..Default::default()
    })]

    /// Noise, so that nothing but the stated layout can bring it back.
    #[test]
    fn an_exported_picture_reads_back_the_same(width in 9..=128usize, height in 2..=64usize, noise: [u128; 32]) {
        let bitmap = Bitmap::from_fn(width, height, |x, y| noise[y % 32] >> x & 1 == 1);
        for &format in BitmapFormat::ALL {
            let read = PackedPicture::read(&export_bitmap(&bitmap, format)).unwrap();
            prop_assert_eq!(&read.bitmap(), &bitmap, "{:?}", format);
        }
    }
}

#[test]
fn embedded_graphics_sees_the_same_dots() {
    let bitmap = Bitmap::from_fn(11, 3, |x, y| (x + 2 * y) % 3 == 0);
    let main = "use embedded_graphics::image::GetPixel;
        fn main() { for y in 0..3 { for x in 0..11 {
            print!(\"{}\", if PICTURE.pixel((x, y).into()).unwrap().is_on() { '#' } else { '.' });
        } println!() } }";
    let source = export_bitmap(&bitmap, BitmapFormat::ImageRaw) + main;
    let program =
        crate::rust::build("image-raw", "embedded-graphics = '0.8'", &[("src/main.rs", &source)]);
    assert_eq!(
        String::from_utf8(std::process::Command::new(program).output().unwrap().stdout).unwrap(),
        bitmap.to_string()
    );
}
