pub mod forged;
mod hidden_answers;
mod replaying;
