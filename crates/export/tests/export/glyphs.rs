use lcdlab_art::{NamedGlyph, Pasted};
use lcdlab_export::{GlyphFormat, export_glyphs};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        "[a-z0-9]{1,6}(_[a-z0-9]{1,4})?",
        "int|for|fn|class|byte|glyph|slot|xxxxx|progmem|b0|bytes"
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(58),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn export_then_import_is_the_identity(
        glyphs in prop::collection::btree_map(
            name(),
            (prop::array::uniform11(0..32u8), prop::sample::select(&[8, 11][..])),
            1..9,
        ),
    ) {
        let glyphs: Vec<_> = glyphs
            .into_iter()
            .map(|(name, (rows, height))| NamedGlyph { name, rows: rows[..height].into() })
            .collect();
        for (&format, binary) in GlyphFormat::ALL.iter().flat_map(|format| [(format, true), (format, false)]) {
            let code = export_glyphs(&glyphs, format, binary);
            let pasted = Pasted::read(&code);
            prop_assert_eq!((&pasted.glyphs, pasted.problems.len()), (&glyphs, 0), "{}", code);
        }
    }
}
