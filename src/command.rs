//! The `:commands` of every front end. This one list feeds the parser, the key bar and the help.

use crate::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Hint,
    Show,
    Undo,
    Restart,
    Next,
    Mark,
    Erase,
    Skip,
    Try,
    Why,
    Load,
    Mouse,
    Lesson,
    Table,
    Picture,
    Zoom,
    Labels,
    List,
    Goto,
    Progress,
    Help,
    Quit,
}

/// Each command with its word and what it does, in the order of the help.
pub const COMMANDS: [(Command, &str, &str); 22] = [
    (Command::Hint, "hint", "one of three hints; each costs a quarter of the step"),
    (Command::Show, "show", "fill this step in, for no credit"),
    (Command::Undo, "undo", "take back the last step"),
    (Command::Next, "next", "turn to another step that is open"),
    (Command::Mark, "mark", "hand in an unaided sheet or a table to be marked"),
    (Command::Erase, "erase", "remove one of its rows, as in :erase 3"),
    (Command::Try, "try", "run a word, as in :try 01; a step it shows earns 0"),
    (Command::Why, "why", "what the last finished row or label means"),
    (Command::Load, "load", "take an automaton from your own file: :load m.jff"),
    (Command::Lesson, "lesson", "the method, with a worked example"),
    (Command::Table, "table", "the automaton as a table"),
    (Command::Picture, "picture", "another picture, such as your own automaton so far"),
    (Command::Zoom, "zoom", "the picture, then the worksheet, on the whole screen"),
    (Command::Labels, "labels", "the long labels, to insert and not retype"),
    (Command::Mouse, "mouse", "turn the mouse off to select text, or on again"),
    (Command::Restart, "restart", "start this exercise afresh"),
    (Command::Skip, "skip", "leave this exercise for the next unfinished one"),
    (Command::List, "list", "all the exercises"),
    (Command::Goto, "goto", "open an exercise by its id"),
    (Command::Progress, "progress", "how each kind is going, and which mistakes recur"),
    (Command::Help, "help", "this list"),
    (Command::Quit, "quit", "leave; everything is saved already"),
];

/// A line that ends in a command, which may follow an answer that is still being typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypedCommand<'a> {
    pub draft: &'a str,
    pub command: Command,
    pub argument: &'a str,
}

impl<'a> TypedCommand<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        line.match_indices(':').find_map(|(colon, _)| {
            let rest = &line[colon + 1..];
            let (word, argument) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            let word = if word == "q" && colon == 0 { "quit" } else { word };
            let &(command, ..) =
                COMMANDS.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(word))?;
            let takes_argument = matches!(
                command,
                Command::Try | Command::Goto | Command::Erase | Command::Why | Command::Load
            );
            let argument = argument.trim();
            (takes_argument || argument.is_empty()).then_some(Self {
                draft: &line[..colon],
                command,
                argument,
            })
        })
    }
}

/// Whether `typed`, which follows a colon, is a command or could become one.
pub fn could_begin(typed: &str) -> bool {
    let typed = typed.split(' ').next().unwrap_or_default().to_lowercase();
    COMMANDS.iter().any(|(_, word, _)| word.starts_with(&typed))
}

/// What to say of a line that is no readable answer, and looks like a try at a command.
pub fn mistyped(line: &str) -> Option<String> {
    let words = || COMMANDS.iter().map(|&(_, word, _)| word);
    let Some(typed) = line.trim().strip_prefix(':') else {
        let bare = words().find(|word| word.eq_ignore_ascii_case(line.trim()));
        return bare.map(|word| format!("commands begin with a colon: type :{word}"));
    };
    Some(match text::closest(typed, words()) {
        Some(word) => format!("there is no such command; did you mean :{word}?"),
        None => "there is no such command; :help lists them".to_owned(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_may_follow_a_draft() {
        let line = TypedCommand::parse("start: A; A 0 A :try 00");
        assert_eq!(
            line,
            Some(TypedCommand { draft: "start: A; A 0 A ", command: Command::Try, argument: "00" })
        );
        assert_eq!(TypedCommand::parse("start:q"), None);
        assert_eq!(mistyped(":hnit").unwrap(), "there is no such command; did you mean :hint?");
    }
}
