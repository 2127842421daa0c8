//! Grades as people, spreadsheets and course sites read them. Names come from students, so every
//! format takes care that they stay text.

pub mod gradescope;

pub mod spreadsheet;
pub mod tables;
