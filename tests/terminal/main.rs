//! The real binary in a pseudo-terminal, worked by keystrokes.
#![cfg(test)]
#![cfg(unix)]

mod pty;

use pty::Terminal;

const ENTER: &str = "\r";
const ESCAPE: &str = "\x1b";
const F2: &str = "\x1bOQ";
const CTRL_C: &str = "\x03";
const CTRL_G: &str = "\x07";
const CTRL_U: &str = "\x15";
const CTRL_Z: &str = "\x1a";

impl Terminal {
    fn press(&mut self, keys: &str, then_shows: &str) {
        self.send(keys);
        self.wait_for(then_shows);
    }

    fn answer(&mut self, line: &str, then_shows: &str) {
        self.press(&format!("{CTRL_U}{line}{ENTER}"), then_shows);
    }
}

#[test]
fn a_student_finishes_a_subset_construction_and_an_elimination() {
    let mut terminal = Terminal::start(&[]);
    terminal.wait_for("Start here");
    terminal.answer("first-and-repeat", "0/12");
    terminal.answer("a", "From {A}, reading 0");
    terminal.answer("a", "A has 2 moves on 0");
    terminal.press(F2, "Hint 1/3");
    terminal.answer("{A,B}", "From {A}, reading 1");
    terminal.press(CTRL_Z, "From {A}, reading 0");
    for (line, done) in
        ["BA", "a c", "a b d", "A,C", "AB", "ACD", "abd", "acd", "abd", "acd"].into_iter().zip(2..)
    {
        terminal.answer(line, &format!("{done}/12"));
    }
    // One step of twelve lost half its credit.
    terminal.answer("{A,B,D} {A,C,D}", "Finished with 1 wrong answer and 1 hint: score 96%.");

    terminal.press(ESCAPE, "type to search");
    terminal.answer("even-as", "new start state");
    terminal.answer("q0", "new accepting state");
    terminal.answer("0", "Removing q1");
    terminal.answer("aa|b", "left out the loop at q1");
    terminal.press(F2, "Hint 1/3");
    terminal.answer("b+ab*a", "Removing q0");
    terminal.press(CTRL_Z, "That step is open again");
    terminal.answer("b|ab*a", "Removing q0");
    terminal.answer("(b|ab*a)*", "Finished with 1 wrong answer and 1 hint: score 88%.");
    terminal.wait_for("Your regex: (b|ab*a)*");

    terminal.send(CTRL_C);
    assert!(terminal.wait_for_exit().success());
    terminal.assert_restored();
}

#[test]
fn a_signal_restores_the_terminal_and_the_same_step_comes_back() {
    for signal in ["-TERM", "-INT", "-HUP"] {
        let mut terminal = Terminal::start(&["practice", "-e", "first-and-repeat"]);
        terminal.wait_for("0/12");
        terminal.answer("A", "From {A}, reading 0");
        terminal.signal(signal);
        assert!(!terminal.wait_for_exit().success());
        terminal.assert_restored();

        let mut terminal = terminal.start_again(&[]);
        terminal.wait_for("Continue: ");
        terminal.press(ENTER, "From {A}, reading 0");
    }
}

#[test]
fn a_draft_comes_back_after_quitting_or_losing_the_terminal() {
    let endings: [fn(&mut Terminal); 3] = [
        |terminal| terminal.send(CTRL_C),
        |terminal| terminal.signal("-HUP"),
        |terminal| terminal.signal("-TERM"),
    ];
    for end in endings {
        let mut terminal = Terminal::start(&["drill", "design"]);
        terminal.wait_for("0/1");
        terminal.press("start half; accept do", "accept do");
        end(&mut terminal);
        terminal.wait_for_exit();
        terminal.start_again(&["drill", "design"]).wait_for("› start half; accept do");
    }
}

#[test]
fn the_screen_follows_a_resize() {
    let mut terminal = Terminal::start(&["practice", "-e", "even-as"]);
    terminal.wait_for("new start state");
    terminal.resize(50, 12);
    terminal.wait_for("needs more room");
    terminal.resize(120, 40);
    terminal.wait_for("new start state");
}

#[test]
fn a_long_burst_of_keys_is_read_to_its_end() {
    let mut terminal = Terminal::start(&["practice", "-e", "first-and-repeat"]);
    terminal.wait_for("0/12");
    terminal.answer(&"A ".repeat(1500), "1/12");
}

#[test]
fn a_pasted_line_break_submits_nothing() {
    let mut terminal = Terminal::start(&["practice", "-e", "first-and-repeat"]);
    terminal.wait_for("0/12");
    terminal.press("\x1b[200~B\rA\r\x1b[201~", "read as {A,B}");
    terminal.answer("A", "1/12");
    terminal.send(":quit\r");
    assert!(terminal.wait_for_exit().success());
}

#[test]
fn a_dfa_of_five_states_takes_at_most_forty_keys() {
    let mut terminal = Terminal::start(&["practice", "-e", "dfa-contains-aab"]);
    terminal.wait_for("Where does A go on a?");
    // D and E both say that aab has been read. Each Enter waits, or the keys would be a paste.
    let rows = [["b", "a", ""], ["c", "a", ""], ["c", "d", ""], ["e", "d", "*"], ["d", "e", "*"]];
    let mut keys = 0;
    for (row, states) in
        rows.into_iter().zip([("A", "B"), ("B", "C"), ("C", "D"), ("D", "E"), ("E", "")])
    {
        let next_row = match states.1 {
            "" => "hands this automaton in".to_owned(),
            next => format!("Where does {next} go on a?"),
        };
        let questions =
            [format!("{} go on b?", states.0), format!("Does {} accept?", states.0), next_row];
        for (cell, question) in row.into_iter().zip(questions) {
            terminal.press(&format!("{cell}{ENTER}"), &question);
            keys += cell.len() + 1;
        }
    }
    terminal.press(CTRL_G, "has 5 states");
    assert!(keys < 40, "{keys} and one to hand it in");
}

#[test]
fn a_subset_step_is_done_with_the_mouse() {
    let mut terminal = Terminal::start(&["practice", "-e", "subset-ends-in-01"]);
    terminal.click("│  A  ├");
    terminal.press(ENTER, "From {A}, reading 0");
    terminal.click("│  A  ├");
    terminal.click("│ B ├");
    terminal.press(ENTER, "Right: {A,B}");
    terminal.send(CTRL_C);
    terminal.wait_for_exit();
    terminal.assert_restored();
}
