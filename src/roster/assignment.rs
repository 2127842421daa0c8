//! The column of an assignment in a gradebook that Canvas has exported.

use super::rows::CsvRow;

#[derive(Clone, Debug, PartialEq)]
pub struct CanvasAssignment {
    /// Such as `Homework 3 (5552)`. Canvas finds the assignment by the id in it.
    pub column: String,
    name: String,
    id: String,
    /// The "Points Possible" cell, as it is written.
    points_cell: String,
}

impl CanvasAssignment {
    /// `points` is the "Points Possible" row, if there is one.
    pub(super) fn all(header: &CsvRow, points: Option<&CsvRow>) -> Vec<Self> {
        let assignment = |(position, column): (usize, &String)| {
            let (name, id) = column.strip_suffix(')')?.rsplit_once(" (")?;
            id.parse::<u64>().ok()?;
            let points_cell = points.map_or("", |row| row.cell(Some(position))).to_owned();
            Some(Self {
                column: column.clone(),
                name: name.to_owned(),
                id: id.to_owned(),
                points_cell,
            })
        };
        header.cells().iter().enumerate().filter_map(assignment).collect()
    }

    /// Whether `wanted` is its name, its id or its whole column title. Letter case is ignored.
    pub fn is_called(&self, wanted: &str) -> bool {
        [&self.column, &self.name, &self.id]
            .iter()
            .any(|it| it.trim().to_lowercase() == wanted.trim().to_lowercase())
    }

    /// What it is out of, or `None` if it is worth nothing.
    pub fn points(&self) -> Option<f64> {
        // Canvas writes two decimals, so any other comma or point only groups the thousands.
        let cell = self.points_cell.as_str();
        let (whole, decimals) = cell
            .rsplit_once(['.', ','])
            .filter(|(_, decimals)| decimals.len() <= 2)
            .unwrap_or((cell, "0"));
        let points: f64 =
            format!("{}.{decimals}", whole.replace(['.', ',', ' '], "")).parse().ok()?;
        (points > 0.0 && points.is_finite()).then_some(points)
    }
}
