//! Share links: a script and the way it was being looked at, in a URL's fragment.
//!
//! `docs/formats.md` describes the format. Links that were made by any version must always open.

use crate::limits;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// What a link holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Link {
    /// The script.
    pub script: String,
    /// The moment on the timeline; `None` for the end.
    pub step: Option<usize>,
    /// The contrast; `None` for the usual.
    pub contrast: Option<u8>,
    /// The backlight's supply is off.
    pub dark: bool,
    /// The glass alone is shown.
    pub glass: bool,
}

const CUT_OFF: &str = "This link is cut off or damaged. Ask for it again, and copy all of it.";

impl Link {
    /// The part of the fragment that holds `script`. It goes first.
    pub fn pack(script: &str) -> String {
        Self::of_compressed(&compress_to_vec_zlib(script.as_bytes(), 9))
    }

    /// The same, for a script whose UTF-8 has been compressed with zlib already.
    pub fn of_compressed(bytes: &[u8]) -> String {
        format!("v1={}", URL_SAFE_NO_PAD.encode(bytes))
    }

    /// The rest of the fragment.
    pub fn options(&self) -> String {
        let step = self.step.map(|step| format!("&step={step}"));
        let contrast = self.contrast.map(|contrast| format!("&contrast={contrast}"));
        let flags =
            [(self.dark, "&dark"), (self.glass, "&glass")].into_iter().filter(|(set, _)| *set);
        step.into_iter().chain(contrast).chain(flags.map(|(_, flag)| flag.into())).collect()
    }

    /// Reads a fragment, with or without its `#`; `None` if it is no link at all.
    ///
    /// # Errors
    /// If it is cut off, too large, or from a later version.
    pub fn read(fragment: &str) -> Result<Option<Self>, &'static str> {
        // Some chat programs escape what needs no escaping.
        let fragment = fragment
            .trim_start_matches('#')
            .replace("%3D", "=")
            .replace("%26", "&")
            .replace("&amp;", "&");
        let mut parts = fragment.split('&').map(|part| part.split_once('=').unwrap_or((part, "")));
        let (version, data) = parts.next().unwrap_or_default();
        match version.strip_prefix('v').map(str::parse::<u32>) {
            Some(Ok(1)) => {}
            Some(Ok(_)) => {
                return Err(
                    "This link was made by a later version of lcdlab. Reload the page, and try \
                     again.",
                );
            }
            _ => return Ok(None),
        }
        // A full stop or a bracket from the sentence around the link is no part of it.
        let data =
            data.trim_end_matches(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_');
        let packed = URL_SAFE_NO_PAD.decode(data).map_err(|_| CUT_OFF)?;
        let bytes =
            decompress_to_vec_zlib_with_limit(&packed, limits::SCRIPT_BYTES).map_err(|error| {
                match error.status {
                    TINFLStatus::HasMoreOutput => {
                        "This link unpacks to more than the limit of 4 MiB."
                    }
                    _ => CUT_OFF,
                }
            })?;
        let script = String::from_utf8(bytes)
            .map_err(|_| CUT_OFF)?
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let mut link = Self { script, ..Self::default() };
        for (name, value) in parts {
            match name {
                "step" => link.step = value.parse().ok(),
                "contrast" => {
                    link.contrast = value.parse().ok().filter(|contrast| *contrast <= 100)
                }
                "dark" => link.dark = true,
                "glass" => link.glass = true,
                _ => {}
            }
        }
        Ok(Some(link))
    }
}
