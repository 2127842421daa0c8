//! The pieces that screens are drawn from.

pub mod frames;
pub mod grid;
pub mod input;
pub mod picture;
pub mod prose;
pub mod table;
