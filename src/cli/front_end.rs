//! What the four tutoring commands share: choosing a front end and running it.

use std::io::{self, IsTerminal};

use clap::Args;

use super::options::{CommandStatus, GlobalOptions};
use crate::lines::{self, JsonPrinter, PlainPrinter};
use crate::session::{Clock, ExerciseList, ProgressDir};
use crate::tui::{self, App, Theme};
use etcetera::BaseStrategy;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Args)]
pub struct FrontEndFlags {
    /// Line by line, for screen readers and pipes [default without a terminal]
    #[arg(long, conflicts_with = "json")]
    plain: bool,
    /// One JSON object a line, for programs
    #[arg(long)]
    json: bool,
}

impl FrontEndFlags {
    pub fn is_json(self) -> bool {
        self.json
    }

    pub fn is_plain(self) -> bool {
        self.plain
    }

    /// With `only`, opens that exercise at once, afresh if it is finished.
    pub fn run(
        self,
        list: ExerciseList,
        only: Option<usize>,
        options: &GlobalOptions,
    ) -> anyhow::Result<CommandStatus> {
        survive_file_size_limit()?;
        let mut list = list.printed_in(options.notation, options.ascii).on_own_computer();
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        if self.json {
            lines::run(
                &mut list,
                only,
                &mut io::stdin().lock(),
                &mut JsonPrinter::new(io::stdout(), io::stderr()),
            )?;
        } else if self.plain || is_dumb || !io::stdin().is_terminal() || !io::stdout().is_terminal()
        {
            lines::run(
                &mut list,
                only,
                &mut io::stdin().lock(),
                &mut PlainPrinter::new(io::stdout(), io::stderr()),
            )?;
        } else {
            let ended = run_full_screen(&mut list, only);
            lines::close(&mut list, &mut PlainPrinter::new(io::stdout(), io::stderr()))?;
            ended?;
        }
        Ok(CommandStatus::Success)
    }
}

fn run_full_screen(list: &mut ExerciseList, only: Option<usize>) -> anyhow::Result<()> {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let theme = Theme { colour, ascii: list.style().ascii };
    let mut app = App::new(list, only, theme);
    tui::terminal::run(&mut app)?;
    app.into_failure().map_or(Ok(()), Err)
}

/// In `KLEENE_DATA_DIR`, or else the platform's data folder, or with no home folder `.kleene` here.
pub fn user_progress() -> ProgressDir {
    let chosen =
        std::env::var_os("KLEENE_DATA_DIR").filter(|path| !path.is_empty()).map(Into::into);
    let platform =
        || Some(etcetera::base_strategy::choose_native_strategy().ok()?.data_dir().join("kleene"));
    ProgressDir::new(&chosen.or_else(platform).unwrap_or_else(|| ".kleene".into()), Clock::system())
}

/// A quota on file size must show as a failed write, which is handled, and not kill the program.
pub fn survive_file_size_limit() -> io::Result<()> {
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())?;
    Ok(())
}
