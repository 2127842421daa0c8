//! What several kinds have in common.

pub mod assembly;
pub mod board;
pub mod closures;
pub mod detour;
pub mod detour_faults;
pub mod moves;
pub mod rows;
pub mod sample;
pub mod set_step;
pub mod swap;
