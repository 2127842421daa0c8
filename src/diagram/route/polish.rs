//! Second thoughts on a routing that is complete.

use itertools::Itertools;

use super::{Router, Search};

impl Router<'_> {
    /// Improves on a complete routing with about so much more work, and returns by how much.
    pub fn polish(&mut self, search: &mut Search, work: usize) -> i32 {
        let deadline = search.work + work;
        let mut saved = 0;
        loop {
            let saved_before = saved;
            for (arrow, rival) in self.disputes() {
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
    pub fn tidy(&mut self, search: &mut Search, work: usize) {
        let deadline = search.work + work;
        self.centred = true;
        for arrow in 0..self.strokes.len() {
            if search.work < deadline {
                self.redo(&[arrow], search);
            }
        }
    }

    /// Pairs of a winding arrow and one that may have taken its way, those that cross first.
    fn disputes(&self) -> Vec<(usize, usize)> {
        let arrows = &self.scene.graph.arrows;
        let laid = || {
            self.strokes
                .iter()
                .enumerate()
                .filter_map(|(arrow, stroke)| Some((arrow, stroke.as_ref()?)))
        };
        let mut disputes = Vec::new();
        for (arrow, stroke) in laid()
            .filter(|&(arrow, stroke)| stroke.bends() > 0 && arrows[arrow].from != arrows[arrow].to)
        {
            for (rival, theirs) in laid().filter(|&(rival, _)| rival != arrow) {
                let ends = [arrows[arrow].from, arrows[arrow].to];
                let share_a_state =
                    ends.contains(&arrows[rival].from) || ends.contains(&arrows[rival].to);
                let cross = stroke.meets(theirs);
                if cross || share_a_state && stroke.bends() > 1 {
                    disputes.push((
                        usize::from(cross) * 2 + usize::from(share_a_state),
                        stroke.bends(),
                        arrow,
                        rival,
                    ));
                }
            }
        }
        disputes.into_iter().sorted().rev().map(|(_, _, arrow, rival)| (arrow, rival)).collect()
    }

    /// Routes `arrows` afresh in this order if that is cheaper, and returns by how much.
    fn redo(&mut self, arrows: &[usize], search: &mut Search) -> Option<i32> {
        let mut old = Vec::new();
        let mut allowance = Some(0);
        for &arrow in arrows {
            let stroke = self.lift(arrow)?;
            let priced = self.price(arrow, stroke.steps.clone());
            allowance = allowance.zip(priced.as_ref()).map(|(sum, (_, price))| sum + price);
            // A label may only move to a better seat if no other stroke is about to come back.
            old.push((
                arrow,
                priced.filter(|_| arrows.len() == 1).map_or(stroke, |(reseated, _)| reseated),
            ));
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
