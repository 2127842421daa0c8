//! Which key gives which command. The key bar and the help are made from this table.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use crossterm::event::{MouseEvent, MouseEventKind};

use crate::command::{COMMANDS, Command};
use crate::table::Table;

const KEYS: [(Command, KeyCode, KeyModifiers); 18] = [
    (Command::Help, KeyCode::F(1), KeyModifiers::NONE),
    (Command::Hint, KeyCode::F(2), KeyModifiers::NONE),
    (Command::Lesson, KeyCode::F(3), KeyModifiers::NONE),
    (Command::Try, KeyCode::F(4), KeyModifiers::NONE),
    (Command::Table, KeyCode::F(5), KeyModifiers::NONE),
    (Command::Picture, KeyCode::F(6), KeyModifiers::NONE),
    (Command::Zoom, KeyCode::F(7), KeyModifiers::NONE),
    (Command::Labels, KeyCode::F(8), KeyModifiers::NONE),
    (Command::Show, KeyCode::F(9), KeyModifiers::NONE),
    (Command::Next, KeyCode::Tab, KeyModifiers::NONE),
    (Command::Mark, KeyCode::Char('g'), KeyModifiers::CONTROL),
    (Command::Erase, KeyCode::Char('x'), KeyModifiers::CONTROL),
    (Command::Why, KeyCode::Char('y'), KeyModifiers::CONTROL),
    (Command::Undo, KeyCode::Char('z'), KeyModifiers::CONTROL),
    (Command::Restart, KeyCode::Char('r'), KeyModifiers::CONTROL),
    (Command::Skip, KeyCode::Char('n'), KeyModifiers::CONTROL),
    (Command::Progress, KeyCode::Char('p'), KeyModifiers::CONTROL),
    (Command::Quit, KeyCode::Char('c'), KeyModifiers::CONTROL),
];

pub fn command_for(key: KeyEvent) -> Option<Command> {
    KEYS.iter()
        .find(|&&(_, code, modifiers)| (code, modifiers) == (key.code, key.modifiers))
        .map(|&(command, ..)| command)
}

/// The arrow key that a turn of the wheel stands for in a list or a text.
pub fn for_wheel(event: MouseEvent) -> Option<KeyEvent> {
    match event.kind {
        MouseEventKind::ScrollUp => Some(KeyCode::Up.into()),
        MouseEventKind::ScrollDown => Some(KeyCode::Down.into()),
        _ => None,
    }
}

pub fn key_name(command: Command) -> Option<String> {
    KEYS.iter().find(|(known, ..)| *known == command).map(|&(_, code, _)| match code {
        KeyCode::Char(letter) => format!("Ctrl-{}", letter.to_ascii_uppercase()),
        code => code.to_string(),
    })
}

/// A key and what it does now, for the key bar.
pub struct KeyHint {
    pub key: String,
    pub action: String,
}

impl KeyHint {
    pub fn new(key: &str, action: impl Into<String>) -> Self {
        Self { key: key.to_owned(), action: action.into() }
    }

    pub fn of(command: Command, action: impl Into<String>) -> Self {
        Self::new(&key_name(command).unwrap_or_default(), action)
    }
}

/// Some terminals keep function keys for themselves, so each command can be typed too.
pub fn help_table() -> Table {
    let row = |key: String, word: String, about: &str| vec![key.into(), word.into(), about.into()];
    let commands = COMMANDS.iter().map(|&(command, word, about)| {
        row(key_name(command).unwrap_or_default(), format!(":{word}"), about)
    });
    let others = [
        ("↑ ↓", "earlier answers, or one you typed over; Ctrl-U clears"),
        ("=", "the value before, unchanged, where the key bar offers it"),
        ("mouse", "click a state or a cell; drag from state to state"),
        ("Shift-←→", "move a picture that is too large, with ↑ and ↓ too"),
        ("PgUp PgDn", "scroll the worksheet"),
    ];
    Table::of_rows(
        commands.chain(others.map(|(key, about)| row(key.to_owned(), String::new(), about))),
    )
}
