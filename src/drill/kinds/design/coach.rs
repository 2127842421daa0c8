use super::{DesignAnswer, DesignDrill, DesignStep};
use crate::drill::kinds::prelude::*;
use crate::drill::kinds::shared::{member, sample};
use crate::drill::problem::subsets_within_limit;

pub const NOT_DETERMINISTIC: Mistake =
    Mistake::new("not-deterministic", "giving an NFA where a DFA is wanted");
pub const TOO_MANY_STATES: Mistake =
    Mistake::new("too-many-states", "using more states than allowed");
pub const EMPTY_WORD: Mistake = Mistake::new("empty-word", "getting only the empty word wrong");
pub const COMPLEMENTED: Mistake = Mistake::new("complemented", "describing the opposite language");
pub const MIRRORED: Mistake = Mistake::new("mirrored", "describing the words backwards");
pub const NEVER_LEAVES_ACCEPTING: Mistake =
    Mistake::new("never-leaves-accepting", "accepting whatever follows a good beginning");

impl Coach for DesignDrill {
    fn coach(&self, step: DesignStep, style: PrintOptions) -> StepTexts {
        let DesignStep::Member(example) = step else {
            return StepTexts {
                wants_dfa: self.wanted == DesignAnswer::Dfa,
                ..self.coach_design(style)
            };
        };
        let word = &self.examples[example];
        if self.shown.is_some() {
            return member::coach(word, self.reference.accepts(word), style);
        }
        let verdict = if self.reference.accepts(word) { "fits" } else { "does not fit" };
        StepTexts {
            question: format!("First an example. Is {} in the language?", style.word(word)),
            rule: "Take the description literally, and test the word against each part of it."
                .to_owned(),
            look: "Mind the edge cases: zero is even, and the empty word begins and ends with \
                   nothing."
                .to_owned(),
            almost: format!(
                "The word has {}. Does the description hold of it, read to the letter?",
                text::count(word.chars().count(), "symbol")
            ),
            reason: format!("It {verdict} the description."),
            wanted: format!("{} {verdict} the description", style.word(word)),
            ..StepTexts::default()
        }
    }

    fn predicted_errors(&self, step: DesignStep, _: PrintOptions) -> Vec<PredictedError> {
        if step != DesignStep::Design {
            return Vec::new();
        }
        let Ok(subsets) = subsets_within_limit(&self.reference) else { return Vec::new() };
        let dfa = subsets.dfa.minimize().to_nfa();
        let trapped = dfa.edges().iter().map(|&edge| {
            if dfa.is_accepting(edge.from) { Edge { to: edge.from, ..edge } } else { edge }
        });
        let gives =
            |mistake: Mistake, nfa: Nfa, text: &str| mistake.gives(Automaton::from(nfa), text);
        vec![
            gives(
                EMPTY_WORD,
                with_empty_word_flipped(&dfa),
                "All is right but for the empty word.",
            ),
            gives(
                COMPLEMENTED,
                dfa.with_accepting(dfa.rejecting()),
                "That is exactly the opposite language.",
            ),
            gives(
                MIRRORED,
                mirrored(&dfa),
                "That is the language with each word written backwards.",
            ),
            gives(
                NEVER_LEAVES_ACCEPTING,
                dfa.with_edges(trapped),
                "Once a word is in the language, you allow anything after it.",
            ),
        ]
    }

    fn is_open_ended(&self, step: DesignStep) -> bool {
        step == DesignStep::Design
    }

    fn evidence(
        &self,
        _: DesignStep,
        wrong: &WrongAnswer,
        style: PrintOptions,
    ) -> Option<WrongAnswerEvidence> {
        let witness = wrong.witness.as_ref()?;
        let mut budget = Budget::for_remark();
        let given = wrong.given.language(&mut budget).ok()??;
        let extra = given.word_outside(&self.reference, &mut budget).ok()?;
        let missed = self.reference.word_outside(&given, &mut budget).ok()?;
        let sentences = [
            extra.map(|word| {
                let path = path_in_words(&wrong.given, &word, style).unwrap_or_default();
                format!(
                    "Yours accepts {}{path}, but that is not in the language.",
                    style.word(&word)
                )
            }),
            missed.map(|word| {
                format!("Yours rejects {}, which is in the language.", style.word(&word))
            }),
        ];
        Some(WrongAnswerEvidence {
            text: sentences.into_iter().flatten().join(" "),
            witness: Some(witness.word.clone()),
        })
    }
}

impl DesignDrill {
    pub(super) fn broken_rule(&self, given: &Value) -> Option<PredictedError> {
        let other_sort = |sort| {
            let text = format!("That is {sort}, and {} is wanted.", self.wanted.noun());
            Some(PredictedError::unnamed(given.clone(), text))
        };
        // Only a student's own file can be of the wrong sort.
        let automaton = match (given, self.wanted) {
            (Value::Automaton(_), DesignAnswer::Regex) => return other_sort("an automaton"),
            (Value::Automaton(automaton), _) => &**automaton,
            (Value::Regex(_), DesignAnswer::Nfa | DesignAnswer::Dfa) => {
                return other_sort("a regex");
            }
            _ => return None,
        };
        if let Some(choice) =
            automaton.choice_in_words().filter(|_| self.wanted == DesignAnswer::Dfa)
        {
            return Some(
                NOT_DETERMINISTIC
                    .gives(automaton.clone(), format!("{choice} That is not allowed in a DFA.")),
            );
        }
        // This looks at the answer alone. Were it compared with the least number of states, a
        // student could find that number by handing in any automata of different sizes.
        if self.must_be_minimal && !is_minimal(automaton) {
            let text = "Yours is not minimal: a DFA with fewer states accepts the same words.";
            return Some(TOO_MANY_STATES.gives(automaton.clone(), text));
        }
        let most = self.max_states.filter(|&most| automaton.state_count() > most)?;
        let text = format!(
            "Yours has {} states, and at most {most} are allowed.",
            automaton.state_count()
        );
        Some(TOO_MANY_STATES.gives(automaton.clone(), text))
    }

    fn coach_design(&self, style: PrintOptions) -> StepTexts {
        let rule = match self.wanted {
            DesignAnswer::Regex => {
                "Cut a typical word into stretches: what must come, what may repeat, where there \
                 is a choice."
            }
            DesignAnswer::Nfa => {
                "Let the NFA guess where the part that matters begins, and check it from there."
            }
            DesignAnswer::Dfa => {
                "Ask what must be remembered about the symbols read so far. Each possible memory \
                 is a state."
            }
        };
        let limit = self
            .max_states
            .map(|most| format!(" with at most {}", text::count(most, "state")))
            .or_else(|| self.must_be_minimal.then(|| " with as few states as possible".to_owned()))
            .unwrap_or_default();
        let listed = |inside: bool| {
            let words = self.examples.iter().filter(|word| self.reference.accepts(word) == inside);
            Some(text::and_list(words.map(|word| style.word(word)))).filter(|list| !list.is_empty())
        };
        let look = [
            listed(true).map(|words| format!("In the language: {words}.")),
            listed(false).map(|words| format!("Not in it: {words}.")),
        ];
        StepTexts {
            question: format!(
                "Give {}{limit} for this language, over {}.",
                self.wanted.noun(),
                self.reference.alphabet()
            ),
            rule: rule.to_owned(),
            look: look.into_iter().flatten().join(" "),
            almost: self
                .most_of_the_model(style)
                .unwrap_or_else(|| "The answer is very short.".to_owned()),
            reason: "This is one answer; any other with the same language is as good.".to_owned(),
            surplus: "that is not in the language".to_owned(),
            wanted: "it is in the language".to_owned(),
            ..StepTexts::default()
        }
    }

    fn most_of_the_model(&self, style: PrintOptions) -> Option<String> {
        let expected = self.expect(DesignStep::Design);
        match expected.clone().into_model().ok()? {
            Value::Regex(regex) => {
                let printed = regex.print(style).chars().collect_vec();
                let kept = String::from_iter(&printed[..printed.len() * 2 / 3]);
                (!kept.is_empty()).then(|| format!("One answer begins {kept}…"))
            }
            Value::Automaton(model) if self.must_be_minimal => first_moves(&model, style),
            model => {
                let written = expected.form.write(&model, style);
                let edges = written.splitn(3, "; ").nth(2)?;
                Some(format!(
                    "One answer has these edges; find its start and accepting states: {edges}"
                ))
            }
        }
    }
}

/// Whether no state of `dfa` can be dropped or merged. A dead state may be there or not.
fn is_minimal(dfa: &Nfa) -> bool {
    let Some(minimal) = sample::language(dfa).map(|minimal| minimal.to_nfa()) else { return false };
    dfa.state_count() <= minimal.state_count() && dfa.useful().len() == minimal.useful().len()
}

/// Where each symbol leads from the start. All the edges would tell the number of states.
fn first_moves(model: &Automaton, style: PrintOptions) -> Option<String> {
    let start = model.name(model.start());
    let moves = model.edges_from(model.start()).iter();
    let moves = moves.map(|it| format!("{start} {} {}", it.label.print(style), model.name(it.to)));
    let moves = Some(moves.format("; ").to_string()).filter(|moves| !moves.is_empty())?;
    Some(format!(
        "One answer begins {moves}. Add a state only for a word that no state so far can stand for."
    ))
}

/// How the student's own automaton gets to accept `word`, where that is short enough to follow.
fn path_in_words(given: &Value, word: &str, style: PrintOptions) -> Option<String> {
    const MOST_EDGES: usize = 8;
    let Value::Automaton(automaton) = given else { return None };
    let path =
        automaton.accepting_path(word).filter(|path| (1..=MOST_EDGES).contains(&path.len()))?;
    let mut hops = path
        .iter()
        .map(|edge| format!("-{}-> {}", edge.label.print(style), automaton.name(edge.to)));
    Some(format!(" by {} {}", automaton.name(path[0].from), hops.join(" ")))
}

/// The same language but for ε: adds a start state with the old one's moves and opposite verdict.
fn with_empty_word_flipped(dfa: &Nfa) -> Nfa {
    let start = StateId::new(dfa.state_count());
    let copied = dfa.edges_from(dfa.start()).iter().map(|&edge| Edge { from: start, ..edge });
    let accepting =
        dfa.accepting().iter().chain((!dfa.is_accepting(dfa.start())).then_some(start)).collect();
    Nfa::new(
        dfa.alphabet().clone(),
        dfa.state_count() + 1,
        start,
        accepting,
        copied.chain(dfa.edges().iter().copied()),
    )
}

fn mirrored(nfa: &Nfa) -> Nfa {
    let start = StateId::new(nfa.state_count());
    let entries = nfa.accepting().iter().map(|end| Edge::new(start, Label::Epsilon, end));
    let backwards = nfa.with_edges_reversed();
    Nfa::new(
        nfa.alphabet().clone(),
        nfa.state_count() + 1,
        start,
        nfa.starts().clone(),
        entries.chain(backwards.edges().iter().copied()),
    )
}
