//! Tests that run the real program. They are one binary, to keep builds quick.

#![cfg(test)]

mod authoring;
mod class;
mod convert;
mod durability;
mod format_1;
mod format_2;
mod grade;
mod gradebooks;
mod languages;
mod lines;
mod manual;
mod progress;
mod schema;
mod serve;
mod solve;
mod support;
mod uploads;
