//! Whether the view is the glyph designer, and the glyph that is being worked on.

use lcdlab_editing::Slots;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    pub slot: u8,
    /// Counts on while frames play; each glyph goes round its own.
    pub frame: usize,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Designer {
    pub is_open: bool,
    pub focus: Focus,
}

pub enum DesignerAction {
    Show(bool),
    /// Chooses a slot, and a frame of it.
    Focus(u8, usize),
    NextFrame,
}

impl Designer {
    pub fn after(mut self, action: DesignerAction) -> Self {
        match action {
            DesignerAction::Show(is_open) => self.is_open = is_open,
            DesignerAction::Focus(slot, frame) => self.focus = Focus { slot, frame },
            DesignerAction::NextFrame => self.focus.frame += 1,
        }
        self
    }

    /// The frame of `slot` that is shown: the designer's choice, or else the timeline's.
    pub fn frame_of(self, slots: &Slots, slot: u8) -> usize {
        if self.is_open {
            self.focus.frame % slots.frame_count(slot)
        } else {
            slots.current_frame(slot)
        }
    }

    /// The slot that is being worked on, and its frame, within those that there are.
    pub fn focus_within(self, slots: &Slots) -> Focus {
        let slot = self.focus.slot % slots.count();
        Focus { slot, frame: self.frame_of(slots, slot) }
    }
}
