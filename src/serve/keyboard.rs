//! Turning the bytes that a remote terminal sends into keys and pastes.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::Event;

use super::input::{RemoteInput, RemoteInputItem};
use super::limits;
use crate::tui::event_loop::{EventSource, InputEvent};

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const LONGEST_SEQUENCE: usize = 64;
/// The parts of one key's sequence arrive within this time. After it, a lone escape is the Esc key.
const SEQUENCE_GAP: Duration = Duration::from_millis(40);

pub struct RemoteKeyboard<'i> {
    input: &'i RemoteInput,
    unread: VecDeque<u8>,
    arrived: Instant,
    /// The beginning of a key's sequence, or of a paste.
    sequence: Vec<u8>,
}

impl<'i> RemoteKeyboard<'i> {
    pub fn new(input: &'i RemoteInput) -> Self {
        Self { input, unread: VecDeque::new(), arrived: Instant::now(), sequence: Vec::new() }
    }

    fn decode_unread(&mut self) -> Option<Event> {
        while let Some(byte) = self.unread.pop_front() {
            if self.sequence == [ESCAPE] && byte == ESCAPE {
                self.unread.push_front(byte);
                return self.decode_sequence();
            }
            self.sequence.push(byte);
            if self.sequence != [ESCAPE]
                && let Some(event) = self.decode_sequence()
            {
                return Some(event);
            }
        }
        None
    }

    /// Empties the sequence, unless it may yet become an event.
    fn decode_sequence(&mut self) -> Option<Event> {
        let longest = if self.sequence.starts_with(PASTE_START) {
            limits::INPUT_BYTES
        } else {
            LONGEST_SEQUENCE
        };
        // The parser does arithmetic on the numbers in a sequence, which a hostile one can overflow.
        let parsed = std::panic::catch_unwind(|| terminput::Event::parse_from(&self.sequence));
        if matches!(parsed, Ok(Ok(None))) && self.sequence.len() < longest {
            return None;
        }
        self.sequence.clear();
        terminput_crossterm::to_crossterm(parsed.ok()?.ok()??).ok()
    }
}

impl EventSource for RemoteKeyboard<'_> {
    fn next_by(&mut self, deadline: Option<Instant>) -> Option<InputEvent> {
        loop {
            if self.input.closed().is_some() {
                return Some(InputEvent::Closed);
            }
            if let Some(event) = self.decode_unread() {
                return Some(InputEvent::Terminal(event, self.arrived));
            }
            let escape_ends = (self.sequence == [ESCAPE]).then(|| self.arrived + SEQUENCE_GAP);
            match self.input.take(deadline.into_iter().chain(escape_ends).min()) {
                Some(RemoteInputItem::Bytes(bytes, at)) => {
                    let was_escape = escape_ends.is_some_and(|ends| ends < at);
                    (self.unread, self.arrived) = (bytes.into(), at);
                    if was_escape && let Some(escape) = self.decode_sequence() {
                        return Some(InputEvent::Terminal(escape, at));
                    }
                }
                Some(RemoteInputItem::Resized) => {
                    let (columns, rows) = self.input.window();
                    return Some(InputEvent::Terminal(
                        Event::Resize(columns, rows),
                        Instant::now(),
                    ));
                }
                Some(RemoteInputItem::End) => return Some(InputEvent::Closed),
                None => {
                    escape_ends.filter(|&ends| ends <= Instant::now())?;
                    return Some(InputEvent::Terminal(self.decode_sequence()?, self.arrived));
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyCode;

    use super::*;
    use crate::random::SeededRng;

    fn events(chunks: &[&[u8]]) -> Vec<Event> {
        let input = RemoteInput::new();
        chunks.iter().for_each(|chunk| input.push(chunk));
        input.end_input();
        let mut keyboard = RemoteKeyboard::new(&input);
        let next = || match keyboard.next_by(None)? {
            InputEvent::Terminal(event, _) => Some(event),
            InputEvent::Closed => None,
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn keys_and_pastes_may_be_cut_anywhere_after_their_escape() {
        let read = events(&[b"a\xce", b"\xb5\x1b[", b"A\x1b\x1b[200~p\r", b"q\x1b[201~\xff\r"]);
        let key = |code: KeyCode| Event::Key(code.into());
        let expected = [
            key(KeyCode::Char('a')),
            key(KeyCode::Char('ε')),
            key(KeyCode::Up),
            key(KeyCode::Esc),
            Event::Paste("p\rq".into()),
            key(KeyCode::Enter),
        ];
        assert_eq!(read, expected);
    }

    #[test]
    fn the_keyboard_works_again_after_any_noise() {
        let mut rng = SeededRng::new(1);
        for _ in 0..2_000 {
            let noise: Vec<u8> =
                (0..12).map(|_| *rng.pick(b"\x1b\x1b[[<;;0019Mm~uO?\xf0 ")).collect();
            let read = events(&[&noise, &[b'z'; 2 * LONGEST_SEQUENCE]]);
            assert_eq!(read.last(), Some(&Event::Key(KeyCode::Char('z').into())), "{noise:?}");
        }
    }
}
