//! The map of pins to channels, as text and as a value.

use lcdlab_capture::{ChannelMap, ChannelRef, MapEntry};
use lcdlab_core::Pin;

#[test]
fn every_kind_of_entry_comes_back_from_its_text() {
    let text = "RS=Channel 1, E=#2, RW=, DB=tb.q[7:0], rate=1MHz, VO=3, stray";
    let map = ChannelMap::parse(text);
    assert_eq!(map.to_string(), text);
    assert_eq!(map.entries()[1], MapEntry::Pin(Pin::E, Some(ChannelRef::Position(2))));
}

#[test]
fn setting_a_pin_replaces_its_entry() {
    let mut map = ChannelMap::parse("en=1\nd4=2");
    map.set(Pin::E, None);
    assert_eq!(map.to_string(), "DB4=2, E=");
}

#[test]
fn a_rate_with_a_decimal_comma_stays_one_entry() {
    let mut map = ChannelMap::parse("rate=1MHz");
    map.set_rate("1,5 MHz");
    assert_eq!(ChannelMap::parse(&map.to_string()).rate(), Some("1.5 MHz"));
    map.set_rate(" ");
    assert_eq!(map, ChannelMap::default());
}
