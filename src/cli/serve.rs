//! `kleene serve` and `kleene codes`.

use std::io::{self, Write};
use std::net::SocketAddr;
use std::path::PathBuf;

use super::front_end::survive_file_size_limit;
use super::options::CommandStatus;
use super::student_command;
use crate::roster::Roster;
use crate::serve::{self, ClassServer};
use crate::session::ClassFolder;
use crate::text;

#[derive(Debug, clap::Args)]
pub struct ServeArgs {
    /// The folder with your sets and roster.csv
    folder: PathBuf,
    /// Where to listen; 0.0.0.0:2222 lets other computers in
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:2222")]
    listen: SocketAddr,
}

#[derive(Debug, clap::Args)]
pub struct CodesArgs {
    /// The folder with your sets and roster.csv
    folder: PathBuf,
    /// Give this student a new code, which ends their connection
    #[arg(long, value_name = "LOGIN")]
    reset: Option<String>,
}

pub fn run(args: &ServeArgs) -> anyhow::Result<CommandStatus> {
    survive_file_size_limit()?;
    // A log that cannot be written, say on a full disk, must not stop the server.
    tracing_subscriber::fmt()
        .with_writer(io::stderr)
        .with_target(false)
        .log_internal_errors(false)
        .init();
    let server = ClassServer::listen(&args.folder, args.listen, student_command::parse)?;
    let address = server.address()?;
    let host =
        if address.ip().is_unspecified() { "HOST".to_owned() } else { address.ip().to_string() };
    let mut report = format!(
        "Listening on {address}\nHost key: {}\nStudents type: ssh -p {} LOGIN@{host}\n",
        server.fingerprint(),
        address.port()
    );
    if address.ip().is_loopback() {
        report += "Only this computer can connect. For a class, add --listen 0.0.0.0:2222\n";
    }
    if let missing @ 1.. = server.students_without_codes() {
        report += &format!(
            "There is no code yet for {}; `kleene codes` makes them.\n",
            text::count(missing, "student")
        );
    }
    io::stdout().write_all(report.as_bytes())?;
    server.run()
}

pub fn codes(args: &CodesArgs) -> anyhow::Result<CommandStatus> {
    let folder = ClassFolder::new(&args.folder);
    let roster = Roster::open(&folder.roster())?;
    let codes = serve::issue_codes(&folder, &roster, args.reset.as_deref())?;
    let without_login = roster.entries().iter().filter(|entry| entry.login().is_none());
    let without_login =
        without_login.map(|entry| format!("{} has no login, and so no code", entry.name()));
    for warning in roster.warnings.iter().cloned().chain(without_login) {
        writeln!(io::stderr(), "warning: {}", text::one_line(&warning))?;
    }
    io::stdout().write_all(codes.as_bytes())?;
    Ok(CommandStatus::Success)
}
