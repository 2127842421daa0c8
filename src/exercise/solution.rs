//! A set as a document: its questions, and their worked solutions. No kind is known here.

use itertools::Itertools;

use super::ExerciseSource;
use super::{Exercise, PosedExercise};
use crate::automaton::Graph;
use crate::drill::answer::{AnswerForm, Value};
use crate::drill::{
    AutomatonFigure, Drill, ProblemError, Question, YamlKeySpec, YamlKeyType, YamlKeyValue,
};
use crate::format::document::DocBlock;

use crate::notation::PrintOptions;

/// Gives every step its model answer, calling `visit` before each. Returns the finished drill.
pub(super) fn work_through(
    mut drill: Drill,
    mut visit: impl FnMut(&Drill, Question, &Value),
) -> Result<Drill, ProblemError> {
    loop {
        let Some(question) = drill.questions().next() else { break };
        let (position, answer) = (question.position(), question.expected().into_model()?);
        visit(&drill, question, &answer);
        drill.record(position, answer)?;
    }
    Ok(drill)
}

/// The position of the prompt among the blocks of an exercise.
const PROMPT: usize = 1;

/// The text and diagrams of one exercise in a handout.
pub struct HandoutExercise<'p> {
    posed: &'p PosedExercise,
    style: PrintOptions,
    blocks: Vec<DocBlock>,
    /// The state names of each diagram that has been added.
    pictured: Vec<Vec<String>>,
}

impl<'p> HandoutExercise<'p> {
    /// All that a student is told before the first step.
    pub fn question(
        number: usize,
        exercise: &Exercise,
        posed: &'p PosedExercise,
        style: PrintOptions,
    ) -> Self {
        let heading = DocBlock::Heading(format!("{number}. {}", posed.title));
        let blocks = vec![heading, DocBlock::Prose(posed.prompt.clone())];
        let mut page = Self { posed, style, blocks, pictured: Vec::new() };
        let convention = posed.drill.worksheet(None, style).convention;
        page.blocks.push(DocBlock::Prose(format!("{}\n{convention}", page.terms(exercise))));
        let givens = posed.drill.givens();
        for (position, given) in (1..).zip(&givens) {
            let title = |sort: &str| match givens.len() {
                1 => format!("The {sort}"),
                _ => format!("The {sort} M{position}"),
            };
            match given.formula(style) {
                Some(text) if given.description.is_some() => {
                    page.blocks.push(DocBlock::Prose(format!("{}: {text}", title("language"))))
                }
                Some(regex) => page.blocks.push(DocBlock::Formula(title("regex"), regex)),
                None => {
                    let figure = AutomatonFigure::given(&given.automaton, style);
                    page.show(AutomatonFigure { handout_title: title(&figure.title), ..figure });
                }
            }
        }
        let worksheet = posed.drill.worksheet(None, style);
        if worksheet.is_given || posed.drill.sheet().is_some() {
            page.blocks.extend(worksheet.tables.into_iter().map(DocBlock::Table));
        }
        page.add_options();
        page
    }

    /// Sets the prompt's mathematics if the set `has_math`, and says so if students' variants differ.
    pub fn for_set(mut self, has_math: bool, exercise: &Exercise, is_for_a_student: bool) -> Self {
        if has_math {
            self.blocks[PROMPT] = DocBlock::MathProse(self.posed.prompt.clone());
        }
        if matches!(exercise.source, ExerciseSource::Generated { seed: None, .. }) {
            let whose = if is_for_a_student {
                "the one for the student named above"
            } else {
                "only a sample"
            };
            self.blocks.insert(
                PROMPT + 1,
                DocBlock::Prose(format!(
                    "Each student gets a different variant of this exercise. This is {whose}."
                )),
            );
        }
        self
    }

    /// Adds what there is to pick from, if the first step has numbered options.
    fn add_options(&mut self) {
        let (drill, style) = (&self.posed.drill, self.style);
        let Some(first) = drill.questions().next() else { return };
        if matches!(first.expected().form, AnswerForm::Picks { .. }) {
            self.blocks.extend(drill.worksheet(None, style).tables.pop().map(DocBlock::Table));
            for figure in drill.figures(None, style) {
                if !self.has_shown(&figure) {
                    self.show(figure);
                }
            }
        }
    }

    /// One line that lists the kind and the values of its keys.
    fn terms(&self, exercise: &Exercise) -> String {
        let (kind, problem) = (self.posed.kind, &self.posed.problem);
        let choices = kind.choices().filter_map(|(key, words)| {
            Some(format!("{key}: {}", problem.choice(key).or(words.first().copied())?))
        });
        let alphabets = problem.languages().map(|(_, given)| given.automaton.alphabet().clone());
        let alphabet =
            alphabets.reduce(|all, next| all.union(&next)).map(|it| format!("alphabet: {it}"));
        let others = kind.keys().filter_map(|YamlKeySpec { name, value_type, .. }| {
            match (problem.values.get(name)?, value_type) {
                (YamlKeyValue::Word(word), _) => Some(format!("{name}: {}", self.style.word(word))),
                (YamlKeyValue::Text(_), _) => None,
                (YamlKeyValue::StateNames(names), _) => {
                    Some(format!("{name}: {}", names.join(", ")))
                }
                (YamlKeyValue::Minimal, _) => Some(format!("{name}: minimal")),
                (
                    YamlKeyValue::Count(count),
                    YamlKeyType::Count(in_words) | YamlKeyType::CountOrMinimal(in_words),
                ) => Some(in_words(*count)),
                (YamlKeyValue::Count(count), _) => Some(format!("{name}: {count}")),
                (
                    YamlKeyValue::Choice(_) | YamlKeyValue::Language(_) | YamlKeyValue::Options(_),
                    _,
                ) => None,
            }
        });
        let points = (exercise.points != 1.0).then(|| format!("{} points", exercise.points));
        let terms = itertools::chain!(choices, alphabet, others, points);
        format!("({}; {})", kind.title, terms.format("; "))
    }

    /// Adds each step with its answer and the reason, then the worksheet and the result.
    pub fn solved(mut self) -> Result<Self, ProblemError> {
        let (style, mut number, mut last_reason) = (self.style, 0, String::new());
        let finished = work_through(self.posed.drill.clone(), |drill, question, answer| {
            let form = question.expected().form;
            let figure = drill.figures(Some(question.position()), style).into_iter().next();
            if let Some(figure) =
                figure.filter(|figure| self.is_worth_showing(&figure.graph, &form))
            {
                self.show(figure);
            }
            let (coaching, answer) = (question.coaching(style), form.write(answer, style));
            let (question, mut reason) = (coaching.question, coaching.reason);
            // One rule may settle several steps in a row, and is said once.
            if std::mem::replace(&mut last_reason, reason.clone()) == reason {
                reason.clear();
            }
            number += 1;
            self.blocks.push(DocBlock::Step { number, question, answer, reason });
        })?;
        for table in finished.worksheet(None, style).tables {
            if !self.blocks.iter().any(|it| matches!(it, DocBlock::Table(old) if *old == table)) {
                self.blocks.push(DocBlock::Table(table));
            }
        }
        if let Some(outcome) = finished.outcome(style) {
            self.blocks.push(DocBlock::Prose(outcome.handout_summary));
            if let Some(figure) = outcome.figure.filter(|figure| !self.has_shown(figure)) {
                self.show(figure);
            }
        }
        Ok(self)
    }

    /// Whether to add this diagram: no earlier one has the same states, and it is not half built.
    fn is_worth_showing(&self, graph: &Graph, form: &AnswerForm) -> bool {
        let is_loose = |node| !graph.arrows.iter().any(|it| it.from == node || it.to == node);
        let is_half_built =
            matches!(form, AnswerForm::States(_)) && (0..graph.nodes.len()).any(is_loose);
        !is_half_built && !self.pictured.contains(&states_of(graph))
    }

    fn has_shown(&self, figure: &AutomatonFigure) -> bool {
        self.blocks
            .iter()
            .any(|it| matches!(it, DocBlock::Figure(old) if old.graph == figure.graph))
    }

    fn show(&mut self, figure: AutomatonFigure) {
        self.pictured.push(states_of(&figure.graph));
        self.blocks.push(DocBlock::Figure(AutomatonFigure {
            title: figure.handout_title.clone(),
            ..figure
        }));
    }

    pub fn into_blocks(self) -> Vec<DocBlock> {
        self.blocks
    }
}

fn states_of(graph: &Graph) -> Vec<String> {
    graph.nodes.iter().map(|node| node.name.clone()).collect()
}
