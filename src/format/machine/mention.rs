//! States' names where they are written, and the states that they stand for.

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automaton::{Names, StateId};
use crate::format::yaml::{Node, brief};
use crate::format::{Findings, Span};

/// A state's name where it is written.
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: String,
    pub span: Span,
    pub is_plain: bool,
}

impl Mention {
    pub fn read(node: &Node, findings: &mut Findings) -> Option<Self> {
        let name = node.exact_text("a state", findings)?;
        if name.trim().is_empty() {
            return findings.refuse(&node.span, "a state's name cannot be empty");
        }
        Some(Self { name: name.to_owned(), span: node.span.clone(), is_plain: node.is_plain() })
    }

    /// Textbooks, and kleene's own tables, put these where there is no move.
    pub fn looks_like_no_state(&self) -> bool {
        ["∅", "Ø", "ø", "-", "–", "—"].contains(&self.name.as_str())
    }

    pub fn parts(&self) -> impl Iterator<Item = &str> {
        self.name.split([',', ' ']).filter(|part| !part.is_empty())
    }

    /// What to say of `A, B` where `[A, B]` was meant.
    pub fn as_list(&self, is_state: impl Fn(&str) -> bool) -> Option<String> {
        let parts = self.parts().collect_vec();
        let is_list = match self.name.contains(',') {
            true => parts.iter().any(|part| is_state(part)),
            false => parts.len() > 1 && parts.iter().all(|part| is_state(part)),
        };
        (self.is_plain && is_list).then(|| {
            let list = brief(&parts.join(", "));
            format!(
                "several states go in brackets: [{list}]; if this is one name, put it in quotes"
            )
        })
    }
}

pub fn mentions(node: &Node, findings: &mut Findings) -> Vec<Mention> {
    node.items().into_iter().filter_map(|item| Mention::read(item, findings)).collect()
}

/// Names, quick to look up.
pub struct States<'n> {
    names: &'n Names,
    ids: FxHashMap<&'n str, StateId>,
}

impl<'n> States<'n> {
    pub fn new(names: &'n Names) -> Self {
        Self { names, ids: names.iter().zip(StateId::all(names.len())).collect() }
    }

    pub fn id(&self, name: &str) -> Option<StateId> {
        self.ids.get(name).copied()
    }

    pub fn find(&self, mention: &Mention, findings: &mut Findings) -> Option<StateId> {
        let message = fmt::from_fn(|f| {
            let as_list = mention.as_list(|part| self.ids.contains_key(part));
            f.write_str(&as_list.unwrap_or_else(|| self.names.no_such(&mention.name)))
        });
        let found = self.id(&mention.name);
        found.or_else(|| findings.refuse(&mention.span, message))
    }

    pub fn find_all(&self, mentions: &[Mention], findings: &mut Findings) -> Vec<StateId> {
        mentions.iter().filter_map(|mention| self.find(mention, findings)).collect()
    }
}
