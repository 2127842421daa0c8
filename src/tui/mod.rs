//! The full-screen tutor. An event updates the [`App`], which is then drawn whole.
//!
//! [`event_loop`] runs the app on any screen and any source of events. Only [`terminal`] touches
//! the terminal of this process.

mod app;
pub mod event_loop;
mod exercise_screen;
mod keys;
mod line_editor;
mod list_screen;
pub mod menu;
pub mod modes;
mod paste;
mod request;
mod search;
mod syntax_help;
pub mod terminal;
mod test_driver;
#[cfg(test)]
mod tests;
mod text_screen;
mod theme;
mod timer;
mod widgets;

pub use self::app::App;
pub use self::test_driver::TestDriver;
pub use self::theme::Theme;
