//! Printing a regex so that it reads back as the same language in the same notation.

use std::fmt;

use super::parse::SIGNS;
use super::{Precedence, Regex, RegexNode};
use crate::notation::{PlusMeaning, PrintOptions};

impl Regex {
    /// Prints the regex with as few brackets as precedence allows.
    pub fn print(&self, style: PrintOptions) -> String {
        RegexPrinter { style, spelled_out: false, out: String::new() }.finish(self)
    }

    /// Prints the regex with its precedence shown: `ab*|c` becomes `(a·b*) | c`.
    pub fn spell_out(&self, style: PrintOptions) -> String {
        RegexPrinter { style, spelled_out: true, out: String::new() }.finish(self)
    }

    /// Prints the regex in brackets, unless it is one symbol, ε or ∅.
    pub fn print_as_operand(&self, style: PrintOptions) -> String {
        match self.term().binding() {
            Precedence::Atom => self.print(style),
            _ => format!("({})", self.print(style)),
        }
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.print(PrintOptions::default()))
    }
}

struct RegexPrinter {
    style: PrintOptions,
    spelled_out: bool,
    out: String,
}

impl RegexPrinter {
    fn finish(mut self, regex: &Regex) -> String {
        self.term(regex.term());
        self.out
    }

    fn term(&mut self, term: &RegexNode) {
        for (position, operand) in term.operands().iter().enumerate() {
            if position > 0 {
                self.separator(term);
            }
            let clarifying = self.spelled_out
                && matches!((term, operand.term()), (RegexNode::Union(_), RegexNode::Concat(_)));
            if term.brackets(operand) || clarifying {
                self.out.push('(');
                self.term(operand.term());
                self.out.push(')');
            } else {
                self.term(operand.term());
            }
        }
        match *term {
            RegexNode::Union(_) | RegexNode::Concat(_) => {}
            RegexNode::Empty => self.out.push_str(self.style.empty_set()),
            RegexNode::Epsilon => self.out.push_str(self.style.empty_word()),
            RegexNode::Symbol(symbol) => self.symbol(symbol),
            RegexNode::Star(_) => self.out.push('*'),
            RegexNode::Optional(_) => self.out.push('?'),
            RegexNode::Repeat { min, max, .. } => self.count(min, max),
        }
    }

    fn separator(&mut self, term: &RegexNode) {
        match (term, self.spelled_out) {
            (RegexNode::Union(_), false) => self.out.push_str(self.style.union()),
            (RegexNode::Union(_), true) => self.out.extend([" ", self.style.union(), " "]),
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
            (1, None) if self.style.notation.plus() == PlusMeaning::OneOrMore => "+".to_owned(),
            (1, None) if self.style.ascii => "^+".to_owned(),
            (1, None) => "⁺".to_owned(),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
    }
}
