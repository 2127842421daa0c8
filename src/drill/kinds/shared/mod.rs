//! What several kinds have in common.

pub mod assembly;
pub mod board;
pub mod closures;
pub mod detour;
pub mod moves;
pub mod rows;
pub mod sample;
pub mod swap;
