//! Making a circuit, and taking it through its trials.

use lcdlab_capture::ChannelMap;
use lcdlab_firmware::{self as firmware, Image, PORTS, Review};
use lcdlab_script::Settings;
use lcdlab_wasm_messages::firmware::Options;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Processor")]
    pub type Processor;
    #[wasm_bindgen(method)]
    fn counter(this: &Processor) -> u32;
    #[wasm_bindgen(method)]
    fn stack(this: &Processor) -> Vec<u8>;
}

// Nothing can be derived from an imported type, so keep this in step with the methods above.
#[wasm_bindgen(typescript_custom_section)]
const PROCESSOR: &str = "
/** Where a running program is. */
export interface Processor {
    counter(): number;
    stack(): Uint8Array;
}";

impl firmware::Processor for Processor {
    fn counter(&self) -> u32 {
        self.counter()
    }

    fn stack(&self) -> Vec<u8> {
        self.stack()
    }
}

/// What an AVR is loaded with.
#[wasm_bindgen(getter_with_clone)]
#[derive(Clone)]
pub struct Memories {
    pub chip: String,
    pub flash: Vec<u8>,
    pub eeprom: Vec<u8>,
}

/// A program's pins, and the module on them. Times are nanoseconds since power-on, and what it
/// throws is a sentence for the user.
#[wasm_bindgen]
pub struct Circuit {
    pub(crate) circuit: firmware::Circuit,
    pub(crate) processor: Processor,
    pub(crate) inputs: [u8; PORTS],
    memories: Option<Memories>,
}

#[wasm_bindgen]
impl Circuit {
    /// `file` is an AVR's; there is none for MicroPython.
    #[wasm_bindgen(constructor)]
    pub fn new(
        file: Option<Vec<u8>>,
        #[wasm_bindgen(unchecked_param_type = "Options")] options: JsValue,
    ) -> Result<Self, String> {
        let Options { map, setup, chip, eeprom, .. } =
            serde_wasm_bindgen::from_value(options).map_err(|error| error.to_string())?;
        let chip = Some(chip.trim()).filter(|it| !it.is_empty());
        let image = file.map(|file| Image::read_with(&file, Some(&eeprom), chip)).transpose()?;
        let memories = image.as_ref().map(|it| Memories {
            chip: it.chip.name().into(),
            flash: it.flash.clone(),
            eeprom: it.eeprom.clone(),
        });
        let circuit =
            firmware::Circuit::new(image, ChannelMap::parse(&map), Settings::parse(&setup));
        let processor = JsValue::NULL.into();
        Ok(Self { circuit, processor, inputs: [0; PORTS], memories })
    }

    pub fn memories(&self) -> Option<Memories> {
        self.memories.clone()
    }

    /// It is asked for its stack if the file has line tables.
    #[wasm_bindgen(js_name = setProcessor)]
    pub fn set_processor(&mut self, processor: Processor) {
        self.processor = processor;
    }

    /// For a processor whose every time is counted in cycles from `start`.
    #[wasm_bindgen(js_name = setClock)]
    pub fn set_clock(&mut self, hertz: u32, start: f64) {
        self.circuit.set_clock(hertz, start as u64);
    }

    #[wasm_bindgen(js_name = hasSeenEnough)]
    pub fn has_seen_enough(&mut self) -> Result<bool, String> {
        self.circuit.has_seen_enough()
    }

    #[wasm_bindgen(js_name = endTrial)]
    pub fn end_trial(&mut self) -> Result<bool, String> {
        self.circuit.end_trial()
    }

    pub fn attach(&mut self) -> Result<(), String> {
        self.circuit.attach()
    }

    #[wasm_bindgen(unchecked_return_type = r#""carry on" | "restart" | "search""#)]
    pub fn review(&mut self, is_last: bool) -> Result<String, String> {
        Ok(String::from(match self.circuit.review(is_last)? {
            Review::CarryOn => "carry on",
            Review::Restart => "restart",
            Review::Search => "search",
        }))
    }
}
