//! What the benchmarks measure. None of it is part of the crate's API.

pub mod diagram;
pub mod engine;
pub mod generate;
pub mod grade;
pub mod tutor;
