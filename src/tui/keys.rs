//! Which key gives which command. The key bar and the help are made from this table.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use crossterm::event::{MouseEvent, MouseEventKind};
use itertools::Itertools;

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
    // With Caps Lock on, Windows reports Ctrl-Z as a capital.
    let pressed = match key.code {
        KeyCode::Char(letter) => KeyCode::Char(letter.to_ascii_lowercase()),
        code => code,
    };
    KEYS.iter()
        .find(|&&(_, code, modifiers)| (code, modifiers) == (pressed, key.modifiers))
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
    command: Option<Command>,
}

impl KeyHint {
    pub fn new(key: &str, action: impl Into<String>) -> Self {
        Self { key: key.to_owned(), action: action.into(), command: None }
    }

    pub fn of(command: Command, action: impl Into<String>) -> Self {
        Self { command: Some(command), ..Self::new(&key_name(command).unwrap_or_default(), action) }
    }

    /// Names the command beside its key, as this is the way out where a terminal takes the key.
    pub fn help() -> Self {
        Self::new("F1 or :help", "")
    }
}

/// While a command is being typed at the end of `line`, the commands that it could become, with
/// those of `key_hints` first. At any other time, `key_hints` as they are.
pub fn or_typed_commands(key_hints: Vec<KeyHint>, line: &str) -> Vec<KeyHint> {
    let Some((_, typed)) = line.rsplit_once(':') else { return key_hints };
    let typed = typed.to_lowercase();
    let place = |command| key_hints.iter().position(|hint| hint.command == Some(command));
    let matching = COMMANDS
        .iter()
        .filter(|(_, word, _)| word.starts_with(&typed))
        .sorted_by_key(|&&(command, ..)| place(command).unwrap_or(usize::MAX))
        .map(|(_, word, _)| KeyHint::new(&format!(":{word}"), ""))
        .collect_vec();
    if matching.is_empty() { key_hints } else { matching }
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
        ("Shift-←→", "pan a large picture; after :zoom, plain arrows do"),
        ("PgUp PgDn", "scroll the worksheet"),
    ];
    Table::of_rows(
        commands.chain(others.map(|(key, about)| row(key.to_owned(), String::new(), about))),
    )
}
