//! The HTML that puts the module on another page.

use lcdlab_core::Module;
use lcdlab_script::link::Link;

const FRAME_WIDTH: u32 = 560;

/// Something that the element can do besides showing the module.
#[derive(Clone, Copy, PartialEq)]
pub enum Extra {
    Loop,
    Controls,
    Memory,
    Console,
    Editable,
    Problems,
    Playground,
}

impl Extra {
    pub const ALL: [Self; 7] = [
        Self::Loop,
        Self::Controls,
        Self::Memory,
        Self::Console,
        Self::Editable,
        Self::Problems,
        Self::Playground,
    ];

    pub fn label(self) -> &'static str {
        match self {
            Self::Loop => "Play in a loop",
            Self::Controls => "Step controls",
            Self::Memory => "Memory view",
            Self::Console => "Console",
            Self::Editable => "Editable script",
            Self::Problems => "Problems",
            Self::Playground => "Link to the playground",
        }
    }

    /// As they stand in a link's fragment.
    fn options(self) -> &'static str {
        match self {
            Self::Loop => "&autoplay&loop",
            Self::Controls => "&controls",
            Self::Memory => "&memory",
            Self::Console => "&console",
            Self::Editable => "&editable",
            Self::Problems => "&problems",
            Self::Playground => "&playground",
        }
    }

    /// The pixels that it takes below the module.
    fn height(self, module: &Module) -> u32 {
        match self {
            Self::Loop => 0,
            Self::Controls => 42,
            Self::Memory => 180 * module.glass.chips() as u32,
            Self::Console => 130,
            Self::Editable => 340,
            Self::Problems => 60,
            Self::Playground => 30,
        }
    }
}

fn options(extras: &[Extra]) -> String {
    Extra::ALL.into_iter().filter(|extra| extras.contains(extra)).map(Extra::options).collect()
}

/// What comes before the element's content.
pub fn opening_tags(site: &str, link: &Link, extras: &[Extra]) -> String {
    let attributes = (link.options() + &options(extras)).replace('&', " ");
    format!(
        "<script type=\"module\" src=\"{site}embed/lcd-display.js\"></script>\n\
         <lcd-display{attributes}>"
    )
}

pub fn frame_url(site: &str, fragment: &str, extras: &[Extra]) -> String {
    format!("{site}frame.html#{fragment}{}", options(extras))
}

pub fn iframe(
    site: &str,
    fragment: &str,
    link: &Link,
    module: &Module,
    extras: &[Extra],
) -> String {
    let (size, rim) =
        if link.glass { (module.geometry.view, 200) } else { (module.geometry.board, 0) };
    let below: u32 = extras.iter().map(|extra| extra.height(module)).sum();
    let height =
        (FRAME_WIDTH * u32::from(size.height + rim)).div_ceil(u32::from(size.width + rim)) + below;
    // Controls do not shrink with the module.
    let fluid = if below == 0 {
        format!(";height:auto;aspect-ratio:{FRAME_WIDTH}/{height}")
    } else {
        String::new()
    };
    let source = frame_url(site, fragment, extras).replace('&', "&amp;");
    format!(
        "<iframe src=\"{source}\" title=\"An LCD module\" width=\"{FRAME_WIDTH}\" height=\"{height}\" \
         style=\"border:0;max-width:100%{fluid}\"></iframe>"
    )
}
