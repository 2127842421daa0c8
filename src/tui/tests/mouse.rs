//! Clicks, drags and the wheel.

use crossterm::event::{Event, MouseButton, MouseEvent, MouseEventKind};

use super::*;

impl TestDriver<'_> {
    /// Sends `kind` at the middle of the first place where the screen shows `text`.
    fn mouse(&mut self, kind: MouseEventKind, text: &str) {
        let cells =
            |row| (0..self.frame.area.width).map(|x| self.frame[(x, row)].symbol()).join("");
        let find = |row| Some((cells(row).split_once(text)?.0.chars().count(), row));
        let place = (0..self.frame.area.height).find_map(find);
        let (left, row) = place.unwrap_or_else(|| panic!("no `{text}` on\n{}", self.screen()));
        let column = (left + text.chars().count() / 2) as u16;
        self.app.handle(&Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
        self.draw();
    }

    fn drag(&mut self, from: &str, to: &str) {
        self.mouse(MouseEventKind::Down(MouseButton::Left), from);
        self.mouse(MouseEventKind::Up(MouseButton::Left), to);
    }

    fn click(&mut self, text: &str) {
        self.drag(text, text);
    }
}

const NFA: &str = "{start: A, accept: [B], transitions: {A: {1: B}, B: {0: [A, B]}}}";

#[test]
fn a_click_puts_a_state_in_the_set_or_takes_it_out() {
    with_exercise(&format!("\n  - {{id: s, kind: subset, automaton: {NFA}}}\n"), |driver| {
        driver.click("║ B ║");
        driver.click("│ A ");
        assert_eq!(driver.line(), "{A,B}");
        driver.click("║ B ║");
        driver.press(KeyCode::Enter);
        driver.sees("reading 0");
        driver.click(" ·");
        driver.sees("reading 1");
    });
}

#[test]
fn a_drag_adds_an_edge_and_a_click_goes_to_a_cell() {
    with_exercise(DESIGN, |driver| {
        driver.enter("b");
        driver.drag("│ B │", "│ A ");
        driver.enter("a");
        driver.mouse(MouseEventKind::Down(MouseButton::Left), "B      A    ·  ");
        driver.sees("Where does B go on a?");
        driver.enter("accept B");
        driver.control('g');
        driver.sees("score 100%");
    });
}

#[test]
fn the_wheel_scrolls_and_the_mouse_can_be_given_back() {
    with_exercise(DESIGN, |driver| {
        driver.press(KeyCode::F(1));
        let top = driver.screen();
        driver.mouse(MouseEventKind::ScrollDown, ":hint");
        assert_ne!(driver.screen(), top);
        driver.press(KeyCode::Esc);
        driver.enter(":mouse");
        assert!(!driver.app.wants_mouse());
    });
}
