pub mod forged;
mod replaying;
