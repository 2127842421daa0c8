//! Points, directions and rectangles on the cell grid. `y` grows downwards.

/// A number of columns and rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// The most columns and rows that a picture may take, as signed numbers for arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PictureSizeLimit {
    pub width: i32,
    pub height: i32,
}

impl PictureSizeLimit {
    /// More than any picture needs, yet safe to add and multiply.
    pub const ENDLESS: i32 = 10_000;

    /// Whether this is part of a screen, and not a page that may run to any length.
    pub fn is_pane(self) -> bool {
        self.height <= 100
    }

    pub fn holds(self, area: Rect) -> bool {
        area.width() <= self.width && area.height() <= self.height
    }
}

impl From<Size> for PictureSizeLimit {
    fn from(size: Size) -> Self {
        let clamp = |cells: usize| cells.min(Self::ENDLESS as usize) as i32;
        Self { width: clamp(size.width), height: clamp(size.height) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellPos {
    pub x: i32,
    pub y: i32,
}

impl CellPos {
    pub fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub fn go(self, heading: Direction, cells: i32) -> Self {
        let (dx, dy) = [(1, 0), (0, 1), (-1, 0), (0, -1)][heading as usize];
        Self::new(self.x + dx * cells, self.y + dy * cells)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    East,
    South,
    West,
    North,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::East, Self::South, Self::West, Self::North];

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::East | Self::West)
    }

    pub fn reversed(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    pub fn turns(self) -> [Self; 2] {
        if self.is_horizontal() { [Self::South, Self::North] } else { [Self::East, Self::West] }
    }
}

/// A rectangle of cells. All four bounds are inclusive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub fn new(corner: CellPos, width: i32, height: i32) -> Self {
        Self {
            left: corner.x,
            top: corner.y,
            right: corner.x + width - 1,
            bottom: corner.y + height - 1,
        }
    }

    pub fn width(self) -> i32 {
        self.right - self.left + 1
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top + 1
    }

    pub fn area(self) -> usize {
        self.width() as usize * self.height() as usize
    }

    pub fn middle_row(self) -> i32 {
        self.top + self.height() / 2
    }

    pub fn contains(self, at: CellPos) -> bool {
        (self.left..=self.right).contains(&at.x) && (self.top..=self.bottom).contains(&at.y)
    }

    /// The position of `at`, which must be inside, when the cells are stored row by row.
    pub fn index(self, at: CellPos) -> usize {
        ((at.y - self.top) * self.width() + at.x - self.left) as usize
    }

    pub fn points(self) -> impl Iterator<Item = CellPos> {
        (self.top..=self.bottom)
            .flat_map(move |y| (self.left..=self.right).map(move |x| CellPos::new(x, y)))
    }

    pub fn grown(self, sideways: i32, vertical: i32) -> Self {
        Self {
            left: self.left - sideways,
            top: self.top - vertical,
            right: self.right + sideways,
            bottom: self.bottom + vertical,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The part of this rectangle that `core` can grow into without exceeding `room`.
    pub fn within_reach(self, core: Self, room: PictureSizeLimit) -> Self {
        let reach =
            core.grown((room.width - core.width()).max(0), (room.height - core.height()).max(0));
        Self {
            left: self.left.max(reach.left),
            top: self.top.max(reach.top),
            right: self.right.min(reach.right),
            bottom: self.bottom.min(reach.bottom),
        }
    }
}

impl From<CellPos> for Rect {
    fn from(at: CellPos) -> Self {
        Self::new(at, 1, 1)
    }
}
