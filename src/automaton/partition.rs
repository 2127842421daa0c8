//! A partition of the states that splits in time proportional to the states marked.

use super::StateId;

pub struct StatePartition {
    /// The states of a block lie together, with the marked ones first.
    states: Vec<StateId>,
    places: Vec<StatePlaceInPartition>,
    blocks: Vec<PartitionBlockRange>,
    /// The blocks that have a marked state.
    touched: Vec<u32>,
}

/// A state's block, and its index in `states`. The fields are small and adjacent because cache
/// misses dominate the running time.
#[derive(Clone, Copy)]
struct StatePlaceInPartition {
    block: u32,
    position: u32,
}

/// A block, as the indexes `start..end` of `states`. Those before `unmarked` are marked.
#[derive(Clone, Copy)]
struct PartitionBlockRange {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl PartitionBlockRange {
    fn new(start: u32, end: u32) -> Self {
        Self { start, unmarked: start, end }
    }

    fn len(self) -> u32 {
        self.end - self.start
    }

    fn positions(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl StatePartition {
    /// One block of all the states.
    pub fn new(states: usize) -> Self {
        Self {
            states: StateId::all(states).collect(),
            places: (0..states as u32)
                .map(|position| StatePlaceInPartition { block: 0, position })
                .collect(),
            blocks: vec![PartitionBlockRange::new(0, states as u32)],
            touched: Vec::new(),
        }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: StateId) -> usize {
        self.places[state.index()].block as usize
    }

    pub fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].positions()]
    }

    pub fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.len() == 1 || place.position < block.unmarked {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.states[block.unmarked as usize], state);
        self.states[place.position as usize] = displaced;
        self.places[displaced.index()].position = place.position;
        self.places[state.index()].position = block.unmarked;
        block.unmarked += 1;
    }

    /// Splits each block into its marked and unmarked states, and clears the marks. The smaller
    /// half becomes a new block. Calls `on_split(larger, smaller)` with the two block numbers.
    pub fn split_marked(&mut self, mut on_split: impl FnMut(usize, usize)) {
        for block in self.touched.drain(..) {
            let PartitionBlockRange { start, unmarked, end } = self.blocks[block as usize];
            let (marked, rest) = (
                PartitionBlockRange::new(start, unmarked),
                PartitionBlockRange::new(unmarked, end),
            );
            let (smaller, larger) =
                if marked.len() <= rest.len() { (marked, rest) } else { (rest, marked) };
            self.blocks[block as usize] = larger;
            if smaller.len() > 0 {
                for state in &self.states[smaller.positions()] {
                    self.places[state.index()].block = self.blocks.len() as u32;
                }
                on_split(block as usize, self.blocks.len());
                self.blocks.push(smaller);
            }
        }
    }
}
