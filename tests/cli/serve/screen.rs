//! The server's full screen, in a terminal emulator.

use std::num::NonZero;
use std::time::{Duration, Instant};

use super::ssh::Client;
use super::{ServedClass, finish};

struct RemoteTerminal {
    client: Client,
    emulator: vt100::Parser,
}

impl RemoteTerminal {
    fn open(class: &ServedClass) -> Self {
        let client = class.log_in("ada").with_terminal(80, 24);
        client.runtime.block_on(client.channel.request_shell(false)).unwrap();
        Self { client, emulator: vt100::Parser::new(cells(24), cells(80), 0) }
    }

    #[track_caller]
    fn press(&mut self, keys: &str, awaited: &str) -> &mut Self {
        self.client.send(keys);
        // The exam's clock sends a frame each second, so silence alone would never end the wait.
        let give_up = Instant::now() + Duration::from_secs(60);
        while !self.emulator.screen().contents().contains(awaited) {
            assert!(
                self.client.receive().is_some() && Instant::now() < give_up,
                "no `{awaited}` on\n{}",
                self.emulator.screen().contents()
            );
            self.emulator.process(&std::mem::take(&mut self.client.out));
        }
        self
    }
}

fn cells(count: u16) -> NonZero<u16> {
    NonZero::new(count).unwrap()
}

#[test]
fn an_exam_survives_a_resize_and_a_dropped_connection_with_its_draft() {
    let class = ServedClass::with(&[]);
    let mut first = RemoteTerminal::open(&class);
    first
        .press("", "not begun")
        .press("\r", "on the server")
        .press("\r", "Start here")
        .press("\r", "start set");
    first.press("A\r", "Right: {A}").press("B A", "read as {A,B}");
    first.client.runtime.block_on(first.client.channel.window_change(40, 10, 0, 0)).unwrap();
    first.press("", "40x10");
    drop(first);
    let mut second = RemoteTerminal::open(&class);
    second
        .press("", "begun, ")
        .press("\r", "You have begun")
        .press("\r", "Continue")
        .press("\r", "› B A");
    second.press("\r", "2/6").press("\x03", "What do you want").client.send("\x1b");
    let RemoteTerminal { client, mut emulator } = second;
    let end = finish(client);
    emulator.process(end.out.as_bytes());
    assert!(end.status == 0 && !emulator.screen().alternate_screen());
    assert_eq!(class.grades("hw", &[])[0]["score"], 2.0);
}

#[test]
fn a_huge_window_is_cut_down_and_plain_lines_can_be_edited_on_a_terminal() {
    let class = ServedClass::with(&[]);
    let huge = class.log_in("ada").with_terminal(u32::MAX, u32::MAX).exec("practice");
    huge.send("\x03");
    assert_eq!(finish(huge).status, 0);
    let plain = class.log_in("ada").with_terminal(80, 24).exec("exam hw --plain");
    plain.send("B\x7fA\r\x04");
    assert!(finish(plain).out.contains("B\x08 \x08A\r\nCorrect: {A}\r\n"));
}
