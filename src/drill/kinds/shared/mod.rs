//! What several kinds have in common.

pub mod assembly;
pub mod board;
pub mod detour;
pub mod moves;
pub mod rows;
pub mod sample;
