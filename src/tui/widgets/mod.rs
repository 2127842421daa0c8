//! The pieces that screens are drawn from.

pub mod chrome;
pub mod input;
pub mod picture;
pub mod prose;
pub mod table;
