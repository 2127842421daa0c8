//! State names as they appear in a file, and looking them up.

use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::automaton::{StateId, StateNames};
use crate::format::yaml::{YamlNode, brief};
use crate::format::{ByteSpan, Diagnostics};

/// One occurrence of a state's name in a file.
#[derive(Clone, Debug)]
pub struct StateMention {
    pub name: String,
    pub span: ByteSpan,
    pub is_plain: bool,
}

impl StateMention {
    pub fn read(node: &YamlNode, findings: &mut Diagnostics) -> Option<Self> {
        let name = node.exact_text("a state", findings)?;
        if name.trim().is_empty() {
            return findings.refuse(&node.span, "a state's name cannot be empty");
        }
        Some(Self { name: name.to_owned(), span: node.span.clone(), is_plain: node.is_plain() })
    }

    /// True for the signs that textbooks and kleene's tables use for "no move".
    pub fn looks_like_no_state(&self) -> bool {
        ["∅", "Ø", "ø", "-", "–", "—"].contains(&self.name.as_str())
    }

    pub fn parts(&self) -> impl Iterator<Item = &str> {
        self.name.split([',', ' ']).filter(|part| !part.is_empty())
    }

    /// An error message if this looks like a list without its brackets: `A, B` for `[A, B]`.
    pub fn as_list(&self, is_state: impl Fn(&str) -> bool) -> Option<String> {
        let parts = self.parts().collect_vec();
        let is_list = match self.name.contains(',') {
            true => parts.iter().any(|part| is_state(part)),
            false => parts.len() > 1 && parts.iter().all(|part| is_state(part)),
        };
        let list = (self.is_plain && is_list).then(|| brief(&parts.join(", ")))?;
        let otherwise = "if this is one name, put it in quotes";
        Some(format!("several states go in brackets: [{list}]; {otherwise}"))
    }
}

pub fn mentions(node: &YamlNode, findings: &mut Diagnostics) -> Vec<StateMention> {
    node.items().into_iter().filter_map(|item| StateMention::read(item, findings)).collect()
}

/// Finds states by name in constant time.
pub struct StateLookup<'n> {
    names: &'n StateNames,
    ids: FxHashMap<&'n str, StateId>,
}

impl<'n> StateLookup<'n> {
    pub fn new(names: &'n StateNames) -> Self {
        Self { names, ids: names.iter().zip(StateId::all(names.len())).collect() }
    }

    pub fn id(&self, name: &str) -> Option<StateId> {
        self.ids.get(name).copied()
    }

    pub fn find(&self, mention: &StateMention, findings: &mut Diagnostics) -> Option<StateId> {
        let message = fmt::from_fn(|f| {
            let as_list = mention.as_list(|part| self.ids.contains_key(part));
            f.write_str(&as_list.unwrap_or_else(|| self.names.no_such(&mention.name)))
        });
        let found = self.id(&mention.name);
        found.or_else(|| findings.refuse(&mention.span, message))
    }

    pub fn find_all(&self, mentions: &[StateMention], findings: &mut Diagnostics) -> Vec<StateId> {
        mentions.iter().filter_map(|mention| self.find(mention, findings)).collect()
    }
}
