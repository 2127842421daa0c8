//! What the four tutoring commands share: choosing a front end and running it.

use std::io::{self, IsTerminal};

use clap::Args;

use super::common::{Common, Status};
use super::lines::{self, Json, Plain};
use crate::session::Workbook;
use crate::tui;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Args)]
pub struct FrontEnd {
    /// Line by line, for screen readers and pipes [default without a terminal]
    #[arg(long, conflicts_with = "json")]
    plain: bool,
    /// One JSON object a line, for programs
    #[arg(long)]
    json: bool,
}

impl FrontEnd {
    pub fn is_json(self) -> bool {
        self.json
    }

    /// With `only`, opens that exercise at once, afresh if it is finished.
    pub fn run(
        self,
        workbook: Workbook,
        only: Option<usize>,
        common: &Common,
    ) -> anyhow::Result<Status> {
        survive_file_size_limit()?;
        let mut workbook = workbook.printed_in(common.notation, common.ascii);
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        if self.json {
            lines::run(&mut workbook, only, &mut Json::new(io::stdout()))?;
        } else if self.plain || is_dumb || !io::stdin().is_terminal() || !io::stdout().is_terminal()
        {
            lines::run(&mut workbook, only, &mut Plain::new(io::stdout()))?;
        } else {
            let ended = tui::run(&mut workbook, only);
            lines::close(&mut workbook, &mut Plain::new(io::stdout()))?;
            ended?;
        }
        Ok(Status::Success)
    }
}

/// A quota on file size must show as a failed write, which is handled, and not kill the program.
fn survive_file_size_limit() -> io::Result<()> {
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default())?;
    Ok(())
}
