//! Printing a regex so that it reads back as the same language in the same notation.

use std::fmt;

use super::parse::SIGNS;
use super::{Binding, Regex, Term};
use crate::notation::{Plus, Style};

impl Regex {
    /// With as few brackets as precedence allows.
    pub fn print(&self, style: Style) -> String {
        Printer { style, spelled_out: false, out: String::new() }.finish(self)
    }

    /// With precedence made plain: `ab*|c` is `(a·b*) | c`.
    pub fn spell_out(&self, style: Style) -> String {
        Printer { style, spelled_out: true, out: String::new() }.finish(self)
    }

    /// In brackets where it could not otherwise stand as a factor, or under a star.
    pub fn print_as_operand(&self, style: Style) -> String {
        match self.term().binding() {
            Binding::Atom => self.print(style),
            _ => format!("({})", self.print(style)),
        }
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(Style::default()))
    }
}

struct Printer {
    style: Style,
    spelled_out: bool,
    out: String,
}

impl Printer {
    fn finish(mut self, regex: &Regex) -> String {
        self.term(regex.term());
        self.out
    }

    fn term(&mut self, term: &Term) {
        for (position, operand) in term.operands().iter().enumerate() {
            if position > 0 {
                self.separator(term);
            }
            let clarifying = self.spelled_out
                && matches!((term, operand.term()), (Term::Union(_), Term::Concat(_)));
            if term.brackets(operand) || clarifying {
                self.out.push('(');
                self.term(operand.term());
                self.out.push(')');
            } else {
                self.term(operand.term());
            }
        }
        match *term {
            Term::Union(_) | Term::Concat(_) => {}
            Term::Empty => self.out.push_str(self.style.empty_set()),
            Term::Epsilon => self.out.push_str(self.style.empty_word()),
            Term::Symbol(symbol) => self.symbol(symbol),
            Term::Star(_) => self.out.push('*'),
            Term::Optional(_) => self.out.push('?'),
            Term::Repeat { min, max, .. } => self.count(min, max),
        }
    }

    fn separator(&mut self, term: &Term) {
        match (term, self.spelled_out) {
            (Term::Union(_), false) => self.out.push_str(self.style.union()),
            (Term::Union(_), true) => self.out.extend([" ", self.style.union(), " "]),
            (_, true) => self.out.push(if self.style.ascii { ' ' } else { '·' }),
            (_, false) => {}
        }
    }

    fn symbol(&mut self, symbol: char) {
        if SIGNS.contains(symbol) || symbol.is_whitespace() || matches!(symbol, '!' | '.') {
            self.out.push('\\');
        }
        self.out.push(symbol);
    }

    fn count(&mut self, min: usize, max: Option<usize>) {
        self.out += &match (min, max) {
            (1, None) if self.style.notation.plus() == Plus::OneOrMore => "+".to_owned(),
            (1, None) if self.style.ascii => "^+".to_owned(),
            (1, None) => "⁺".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
    }
}
