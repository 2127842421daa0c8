//! What several kinds have in common.

pub mod assembly;
pub mod closures;
pub mod condition;
pub mod detour;
pub mod detour_faults;
pub mod disjoint_union;
pub mod meaning;
pub mod member;
pub mod misreading;
pub mod moves;
pub mod row_marks;
pub mod sample;
pub mod set_sheet;
pub mod set_step;
pub mod set_table;
pub mod stated;
pub mod swap;
pub mod word_search;
pub mod worded;
