//! Colours and borders. Only the terminal's own palette is used, so light and dark themes both
//! work, and whatever has a colour also has a sign or a weight.

use ratatui::style::{Color, Style};
use ratatui::symbols::border;

use crate::drill::HighlightColour;
use crate::table::CellRole;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
}

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

impl Theme {
    fn coloured(self, colour: Color) -> Style {
        if self.colour { Style::new().fg(colour) } else { Style::new() }
    }

    pub fn strong(self) -> Style {
        Style::new().bold()
    }

    pub fn faint(self) -> Style {
        Style::new().dim()
    }

    pub fn accent(self) -> Style {
        self.coloured(Color::Cyan).bold()
    }

    pub fn good(self) -> Style {
        self.coloured(Color::Green).bold()
    }

    pub fn bad(self) -> Style {
        self.coloured(Color::Red).bold()
    }

    pub fn caution(self) -> Style {
        self.coloured(Color::Magenta).bold()
    }

    pub fn selected(self) -> Style {
        self.accent().reversed()
    }

    pub fn tint(self, tint: HighlightColour) -> Style {
        let colour = match tint {
            HighlightColour::Focus | HighlightColour::R4 => Color::Cyan,
            HighlightColour::Aside | HighlightColour::R2 => Color::Magenta,
            HighlightColour::R1 => Color::Green,
            HighlightColour::R3 => Color::Red,
        };
        self.coloured(colour).bold()
    }

    pub fn role(self, role: CellRole) -> Style {
        match role {
            CellRole::Given => Style::new(),
            CellRole::Filled => self.coloured(Color::Green),
            CellRole::Current => self.selected(),
            CellRole::Pending | CellRole::Spent => self.faint(),
        }
    }

    pub fn border(self) -> border::Set<'static> {
        if self.ascii { ASCII_BORDER } else { border::ROUNDED }
    }

    /// `sign`, such as ✓, or its stand-in where only ASCII may be printed.
    pub fn sign(self, sign: &str) -> String {
        if self.ascii { crate::text::to_ascii(sign) } else { sign.to_owned() }
    }
}
