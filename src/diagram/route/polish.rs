//! Improves a complete routing by routing one or two arrows again.

use itertools::Itertools;

use super::{ArrowPathSearch, ArrowRouter};

impl ArrowRouter<'_> {
    /// Reroutes pairs of arrows for about `work` search steps, and returns the price saved.
    pub fn polish(&mut self, search: &mut ArrowPathSearch, work: usize) -> i32 {
        let deadline = search.work + work;
        let mut saved = 0;
        loop {
            let saved_before = saved;
            for (arrow, rival) in self.conflicts() {
                if search.work < deadline {
                    saved += self.redo(&[arrow, rival], search).unwrap_or(0);
                }
            }
            if saved == saved_before {
                break;
            }
        }
        saved
    }

    /// Gives each arrow and its label the best place that the others have left.
    pub fn tidy(&mut self, search: &mut ArrowPathSearch, work: usize) {
        let deadline = search.work + work;
        self.centred = true;
        for arrow in 0..self.strokes.len() {
            if search.work < deadline {
                self.redo(&[arrow], search);
            }
        }
    }

    /// Pairs of a winding arrow and one that may have taken its way, those that cross first.
    fn conflicts(&self) -> Vec<(usize, usize)> {
        let arrows = &self.sized.graph.arrows;
        let laid = || self.strokes.iter().enumerate().filter_map(|(i, it)| Some((i, it.as_ref()?)));
        let mut conflicts = Vec::new();
        for (arrow, stroke) in laid()
            .filter(|&(arrow, stroke)| stroke.bends() > 0 && arrows[arrow].from != arrows[arrow].to)
        {
            for (rival, theirs) in laid().filter(|&(rival, _)| rival != arrow) {
                let ends = [arrows[arrow].from, arrows[arrow].to];
                let share_a_state =
                    ends.contains(&arrows[rival].from) || ends.contains(&arrows[rival].to);
                let cross = stroke.meets(theirs);
                if cross || share_a_state && stroke.bends() > 1 {
                    let rank = usize::from(cross) * 2 + usize::from(share_a_state);
                    conflicts.push((rank, stroke.bends(), arrow, rival));
                }
            }
        }
        conflicts.into_iter().sorted().rev().map(|(_, _, arrow, rival)| (arrow, rival)).collect()
    }

    /// Routes `arrows` again in this order if that is cheaper, and returns the price saved.
    fn redo(&mut self, arrows: &[usize], search: &mut ArrowPathSearch) -> Option<i32> {
        let mut old = Vec::new();
        let mut allowance = Some(0);
        for &arrow in arrows {
            let stroke = self.lift(arrow)?;
            let priced = self.price(arrow, stroke.steps.clone());
            allowance = allowance.zip(priced.as_ref()).map(|(sum, (_, price))| sum + price);
            // A label may only move to a better spot if no other stroke is about to come back.
            let moved = priced.filter(|_| arrows.len() == 1);
            old.push((arrow, moved.map_or(stroke, |(moved, _)| moved)));
        }
        let spend = |left: i32, &arrow: &usize| Some(left - self.route(arrow, search, left)?);
        let saving = allowance.and_then(|allowance| arrows.iter().try_fold(allowance, spend));
        if saving.is_none() {
            for &arrow in arrows {
                self.lift(arrow);
            }
            old.into_iter().for_each(|(arrow, stroke)| self.lay(arrow, stroke));
        }
        saving
    }
}
