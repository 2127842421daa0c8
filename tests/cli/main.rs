//! Tests that run the real program. They are one binary, to keep builds quick.

#![cfg(test)]

mod authoring;
mod convert;
mod lines;
mod manual;
mod schema;
mod solve;
mod support;
