//! A list of steps that are known in advance, with the order in which they may be answered.

use std::ops::Range;

use crate::table::Cell;

#[derive(Clone, Debug)]
pub struct StepPlan<S> {
    items: Vec<PlannedStep<S>>,
}

#[derive(Clone, Debug)]
struct PlannedStep<S> {
    step: S,
    /// The positions of the steps that must be done first.
    needs: Range<usize>,
    done: bool,
}

impl<S: Copy + PartialEq> StepPlan<S> {
    pub fn new() -> Self {
        Self { items: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Adds steps that may be done in any order, once all earlier ones are.
    pub fn stage(&mut self, steps: impl IntoIterator<Item = S>) {
        let needs = 0..self.len();
        self.items.extend(steps.into_iter().map(|step| PlannedStep {
            step,
            needs: needs.clone(),
            done: false,
        }));
    }

    /// Adds a step that opens once the steps from position `first` on are done.
    pub fn after(&mut self, first: usize, step: S) {
        self.items.push(PlannedStep { step, needs: first..self.len(), done: false });
    }

    pub fn open(&self) -> Vec<S> {
        let mut last_undone = None;
        let mut open = Vec::new();
        let mut undone_before = Vec::with_capacity(self.len());
        for (position, item) in self.items.iter().enumerate() {
            undone_before.push(last_undone);
            if !item.done {
                if undone_before[item.needs.end].is_none_or(|undone| undone < item.needs.start) {
                    open.push(item.step);
                }
                last_undone = Some(position);
            }
        }
        open
    }

    pub fn steps(&self) -> impl Iterator<Item = S> {
        self.items.iter().map(|item| item.step)
    }

    pub fn left(&self) -> usize {
        self.items.iter().filter(|item| !item.done).count()
    }

    pub fn tick(&mut self, step: S) {
        if let Some(item) = self.items.iter_mut().find(|item| item.step == step) {
            item.done = true;
        }
    }

    /// A step that is not in the plan counts as done.
    pub fn is_done(&self, step: S) -> bool {
        self.items.iter().all(|item| item.done || item.step != step)
    }

    /// The worksheet cell for `step`. It shows `answer` once the step is done.
    pub fn slot(&self, step: S, focus: Option<S>, answer: impl FnOnce() -> String) -> Cell {
        Cell::slot(self.is_done(step).then(answer), focus == Some(step))
    }
}
