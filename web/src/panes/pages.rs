//! A graphic module's RAM: all of it as dots, and one page as bytes.

use crate::browser;
use crate::state::{
    Action, HoverTarget, Playback, State, Store, use_playback, use_select, use_store,
};
use crate::widgets::Picker;
use lcdlab_core::{Lcd, Ram};
use yew::prelude::*;

const SIDES: [&str; 2] = ["Left", "Right"];

fn byte(lcd: &Lcd, x: usize, page: usize) -> u8 {
    lcd.ks0108()[x / 64].registers().ram[x % 64][page]
}

/// Each run of lit dots in a column is one stroke.
fn dots(lcd: &Lcd) -> String {
    let mut path = String::new();
    for x in 0..lcd.ks0108().len() * 64 {
        let mut column = u64::from_le_bytes(lcd.ks0108()[x / 64].registers().ram[x % 64]);
        while column != 0 {
            let top = column.trailing_zeros();
            let length = (column >> top).trailing_ones();
            path += &format!("M{x}.5 {top}v{length}");
            column &= u64::MAX.checked_shl(top + length).unwrap_or(0);
        }
    }
    path
}

fn readout(state: &State) -> Option<String> {
    let target @ HoverTarget::Dot(x, line) = state.hover? else { return None };
    let x = usize::from(x);
    let page = usize::from(line / 8);
    let origin = target
        .line(&state.playback.moment)
        .map_or(String::new(), |line| format!(", from line {line}"));
    let value = byte(state.lcd(), x, page);
    Some(format!(
        "{} chip, page {page}, Y {}, bit {} of {value:02X}{origin}",
        SIDES[x / 64],
        x % 64,
        line % 8
    ))
}

fn bytes(
    store: &Store,
    playback: &Playback,
    hover: Option<HoverTarget>,
    chip: usize,
    page: usize,
) -> Html {
    let registers = playback.lcd().ks0108()[chip].registers();
    let cell = |y: usize| {
        let x = chip * 64 + y;
        let address = (page * 64 + y) as u16;
        let linked = match hover {
            Some(HoverTarget::Dot(at, line)) => {
                (usize::from(at), usize::from(line / 8)) == (x, page)
            }
            Some(HoverTarget::Line(line)) => {
                playback.moment.origin(chip, Ram::Dots, address) == Some(line)
            }
            _ => false,
        };
        let class = classes!(
            ((usize::from(registers.page), usize::from(registers.y)) == (page, y)).then_some("ac"),
            playback
                .moment
                .last_write()
                .is_some_and(|(to, it)| (to, it.address) == (chip, address))
                .then_some("written"),
            (registers.ram[y][page] == 0).then_some("blank"),
            linked.then_some("linked"),
        );
        let onpointerenter =
            store.on(move |_, _| Action::Hover(Some(HoverTarget::Dot(x as u8, page as u8 * 8))));
        html! { <span {class} {onpointerenter}>{ format!("{:02X}", registers.ram[y][page]) }</span> }
    };
    html! { <div><small>{ SIDES[chip] }</small><div class="page">{ for (0..64).map(cell) }</div></div> }
}

#[component]
pub fn Pages() -> Html {
    let store = use_store();
    let playback = use_playback();
    let hover = use_select(|state| state.hover);
    let readout = use_select(readout);
    let chosen = use_state(|| None);
    let node = use_node_ref();
    let path = use_memo(playback.lcd().clone(), |lcd| AttrValue::from(dots(lcd)));
    // It may be drawn once more, with a new module, before its tab is taken away.
    if !playback.is_graphic() {
        return Html::default();
    }
    let pointed = if let Some(HoverTarget::Dot(_, line)) = hover {
        Some(usize::from(line / 8))
    } else {
        None
    };
    let written = playback.moment.last_write().map(|(_, access)| usize::from(access.address / 64));
    let page = pointed.or(*chosen).or(written).unwrap_or(0);
    let dot_under = {
        let node = node.clone();
        move |event: &MouseEvent| {
            let (x, y) = browser::pointer_within(event, &node.cast()?);
            Some(((x * 128.0).min(127.0) as u8, (y * 64.0).min(63.0) as u8))
        }
    };
    let onclick = {
        let dot_under = dot_under.clone();
        let chosen = chosen.setter();
        move |event: MouseEvent| {
            chosen.set(dot_under(&event).map(|(_, line)| usize::from(line / 8)))
        }
    };
    let onpointermove = store.on(move |_, event: PointerEvent| {
        Action::Hover(dot_under(&event).map(|(x, line)| HoverTarget::Dot(x, line)))
    });
    html! {
        <div class="memory" onpointerleave={store.on(|_, _| Action::Hover(None))}>
            <div class="caption">
                <Picker label="Page" options={(0..8).map(|page| page.to_string().into()).collect::<Vec<_>>()} chosen={page}
                    onchoose={move |page| chosen.set(Some(page))} />
                if let Some(readout) = readout {
                    <span>{ readout }</span>
                } else {
                    <span class="legend"><i class="ac" />{ "page and Y" }<i class="written" />{ "last write" }</span>
                }
            </div>
            <div class="pages">
                <svg ref={node} viewBox="0 0 128 64" aria-hidden="true" {onclick} {onpointermove}>
                    <rect y={(page * 8).to_string()} width="128" height="8" />
                    <path class="rules" d="M64 0v64M0 8h128M0 16h128M0 24h128M0 32h128M0 40h128M0 48h128M0 56h128" />
                    <path d={(*path).clone()} />
                </svg>
                <div>{ bytes(&store, &playback, hover, 0, page) }{ bytes(&store, &playback, hover, 1, page) }</div>
            </div>
        </div>
    }
}
