//! The full-screen tutor. An event updates the [`App`], which is then drawn whole.
//!
//! Only [`terminal`] touches the real terminal, so tests and benchmarks drive the same app on a
//! buffer.

mod app;
mod editor;
mod home;
mod keys;
mod paste;
mod pilot;
mod reader;
mod search;
mod spellings;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod timer;
mod widgets;
mod work;

use self::app::App;
pub use self::pilot::Pilot;
use self::theme::Theme;

use crate::session::Workbook;

/// With `only`, opens that exercise at once, afresh if it is finished.
pub fn run(workbook: &mut Workbook, only: Option<usize>) -> anyhow::Result<()> {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let theme = Theme { colour, ascii: workbook.style().ascii };
    let mut app = App::new(workbook, only, theme);
    terminal::run(&mut app)?;
    app.into_failure().map_or(Ok(()), Err)
}
