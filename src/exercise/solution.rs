//! A set as a document: its questions, and their worked solutions. No kind is known here.

use itertools::Itertools;

use super::{Exercise, Posed};
use crate::automaton::Graph;
use crate::drill::answer::{Form, Value};
use crate::drill::{Drill, Figure, Question};
use crate::format::document::Block;
use crate::limits::Exceeded;
use crate::notation::Style;
use crate::text;

/// Answers every step the usual way, shows each to `visit` first, and gives the finished drill.
pub(super) fn work_through(
    mut drill: Drill,
    mut visit: impl FnMut(&Drill, Question, &Value),
) -> Result<Drill, Exceeded> {
    loop {
        let Some(question) = drill.questions().next() else { break };
        let (position, answer) = (question.position(), question.expected().into_model()?);
        visit(&drill, question, &answer);
        drill.record(position, answer);
    }
    Ok(drill)
}

/// One exercise, being written out.
pub struct Page<'p> {
    posed: &'p Posed,
    style: Style,
    blocks: Vec<Block>,
    /// The states of each picture so far.
    pictured: Vec<Vec<String>>,
}

impl<'p> Page<'p> {
    /// All that a student is told before the first step.
    pub fn question(number: usize, exercise: &Exercise, posed: &'p Posed, style: Style) -> Self {
        let heading = Block::Heading(format!("{number}. {}", posed.title));
        let blocks = vec![heading, Block::Prose(posed.prompt.clone())];
        let mut page = Self { posed, style, blocks, pictured: Vec::new() };
        let convention = posed.drill.worksheet(None, style).convention;
        page.blocks.push(Block::Prose(format!("{}\n{convention}", page.terms(exercise))));
        let givens = posed.drill.givens();
        for (position, given) in (1..).zip(&givens) {
            let title = |sort: &str| match givens.len() {
                1 => format!("The {sort}"),
                _ => format!("The {sort} M{position}"),
            };
            match &given.regex {
                Some(regex) => page.blocks.push(Block::Formula(title("regex"), regex.print(style))),
                None => {
                    let figure = Figure::given(&given.automaton, style);
                    page.show(Figure { title: title(&figure.title), ..figure });
                }
            }
        }
        page
    }

    /// The options that decide what is asked.
    fn terms(&self, exercise: &Exercise) -> String {
        let (kind, problem) = (self.posed.kind, &self.posed.problem);
        let options = &problem.options;
        let settings = kind.settings.iter().filter_map(|setting| {
            let chosen = options.settings.get(setting.key()).copied();
            Some(format!("{}: {}", setting.key(), chosen.or(setting.values().first().copied())?))
        });
        let alphabet = problem.given.automaton.alphabet();
        let second = problem.second.as_ref().map_or(alphabet, |it| it.automaton.alphabet());
        let extras = [
            Some(format!("alphabet: {}", alphabet.union(second))),
            options.word.as_ref().map(|word| format!("word: {}", self.style.word(word))),
            (!options.order.is_empty()).then(|| format!("order: {}", options.order.join(", "))),
            options.max_states.map(|most| format!("at most {}", text::count(most, "state"))),
            (exercise.points != 1.0).then(|| format!("{} points", exercise.points)),
        ];
        let terms = settings.chain(extras.into_iter().flatten());
        format!("({}; {})", kind.title, terms.format("; "))
    }

    /// Adds each step with its answer and the reason, then the worksheet and the result.
    pub fn solved(mut self) -> Result<Self, Exceeded> {
        let (style, mut number, mut last_reason) = (self.style, 0, String::new());
        let finished = work_through(self.posed.drill.clone(), |drill, question, answer| {
            let form = question.expected().form;
            let figure = drill.figures(Some(question.position()), style).into_iter().next();
            if let Some(figure) = figure.filter(|figure| self.is_news(&figure.graph, &form)) {
                self.show(figure);
            }
            let (coaching, answer) = (question.coaching(style), form.write(answer, style));
            let (question, mut reason) = (coaching.question, coaching.reason);
            // One rule may settle several steps in a row, and is said once.
            if std::mem::replace(&mut last_reason, reason.clone()) == reason {
                reason.clear();
            }
            number += 1;
            self.blocks.push(Block::Step { number, question, answer, reason });
        })?;
        self.blocks.extend(finished.worksheet(None, style).tables.into_iter().map(Block::Table));
        if let Some(outcome) = finished.outcome(style) {
            self.blocks.push(Block::Prose(impersonal(&outcome.summary)));
            if let Some(figure) = outcome.figure.filter(|figure| !self.has_shown(figure)) {
                self.show(figure);
            }
        }
        Ok(self)
    }

    /// A picture is worth its room if its states are new, and not just about to be linked up.
    fn is_news(&self, graph: &Graph, form: &Form) -> bool {
        let is_loose = |node| !graph.arrows.iter().any(|it| it.from == node || it.to == node);
        let is_half_built = matches!(form, Form::States(_)) && (0..graph.nodes.len()).any(is_loose);
        !is_half_built && !self.pictured.contains(&states_of(graph))
    }

    fn has_shown(&self, figure: &Figure) -> bool {
        self.blocks.iter().any(|it| matches!(it, Block::Figure(old) if old.graph == figure.graph))
    }

    fn show(&mut self, figure: Figure) {
        self.pictured.push(states_of(&figure.graph));
        self.blocks.push(Block::Figure(Figure { title: impersonal(&figure.title), ..figure }));
    }

    pub fn into_blocks(self) -> Vec<Block> {
        self.blocks
    }
}

fn states_of(graph: &Graph) -> Vec<String> {
    graph.nodes.iter().map(|node| node.name.clone()).collect()
}

/// A drill speaks to the student who did the work.
fn impersonal(text: &str) -> String {
    text.strip_prefix("Your ").map_or_else(|| text.to_owned(), |rest| format!("The {rest}"))
}
