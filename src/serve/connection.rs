//! One SSH connection: the login, and one channel on which the tutor runs.
//!
//! Whatever is not handled here, such as forwarding a port, russh refuses.

use std::net::SocketAddr;
use std::sync::Arc;

use russh::server::{Auth, ChannelOpenHandle, Handler, Msg, Session};
use russh::{Channel, ChannelId, MethodKind, Pty};
use tokio::sync::{oneshot, watch};
use tracing::{info, warn};

use super::access::StudentAccess;
use super::active_logins::{ActiveLogin, ActiveLogins};
use super::class::ServedClass;
use super::input::{CloseReason, RemoteInput};
use super::output::RemoteOutput;
use super::request::{RemoteCommandOutput, RequestParser};
use super::tutor::RemoteTutor;
use super::{LineFormat, StudentRequest, limits};
use crate::session::Clock;
use crate::text;

/// What all connections share.
pub struct ServerState {
    pub class: Arc<ServedClass>,
    pub logins: ActiveLogins,
    pub parse: RequestParser,
    pub clock: Clock,
}

/// A login that has succeeded.
pub struct AcceptedLogin {
    pub student: StudentAccess,
    /// As it was typed. The connection lasts only while it is still right.
    pub code: String,
    pub taken_over: watch::Receiver<()>,
}

pub struct Connection {
    shared: Arc<ServerState>,
    address: SocketAddr,
    input: Arc<RemoteInput>,
    admit: Option<oneshot::Sender<AcceptedLogin>>,
    /// From the login until the tutor starts, which it does once.
    student: Option<(StudentAccess, Arc<ActiveLogin>)>,
    has_channel: bool,
    /// The type of the client's terminal, if it has one.
    terminal: Option<String>,
    wants_colour: bool,
}

impl Connection {
    pub fn new(
        shared: Arc<ServerState>,
        address: SocketAddr,
        input: Arc<RemoteInput>,
        admit: oneshot::Sender<AcceptedLogin>,
    ) -> Self {
        Self {
            shared,
            address,
            input,
            admit: Some(admit),
            student: None,
            has_channel: false,
            terminal: None,
            wants_colour: true,
        }
    }

    fn find_student(&self, login: &str, code: &str) -> Option<StudentAccess> {
        let ServerState { class, clock, .. } = &*self.shared;
        let files = class.files();
        let entry = files.admit(login, code)?;
        let (login, name) = (entry.login()?.to_owned(), entry.name().parse().ok()?);
        Some(StudentAccess { class: class.clone(), login, name, clock: clock.clone() })
    }

    fn start(
        &mut self,
        mut request: Result<StudentRequest, RemoteCommandOutput>,
        channel: ChannelId,
        session: &mut Session,
    ) -> Result<(), russh::Error> {
        let Some((student, active)) = self.student.take() else {
            return session.channel_failure(channel);
        };
        if let Ok(request) = &mut request
            && self.terminal.as_ref().is_none_or(|name| name == "dumb")
        {
            request.lines.get_or_insert(LineFormat::Plain);
        }
        let (input, has_terminal) = (self.input.clone(), self.terminal.is_some());
        let output = RemoteOutput::new(session.handle(), channel, input.clone(), has_terminal);
        let tutor = RemoteTutor { student, input, output, has_terminal, colour: self.wants_colour };
        match tutor.spawn(active, request) {
            Ok(()) => session.channel_success(channel),
            Err(error) => {
                warn!("cannot start a tutor: {error}");
                session.channel_failure(channel)
            }
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.input.close(CloseReason::Dropped);
    }
}

impl Handler for Connection {
    type Error = russh::Error;

    async fn authentication_banner(&mut self) -> Result<Option<String>, Self::Error> {
        Ok(Some("kleene: your password is the code that your instructor gave you.\r\n".to_owned()))
    }

    async fn auth_password(&mut self, login: &str, code: &str) -> Result<Auth, Self::Error> {
        let mut student = self.find_student(login, code);
        if student.is_none() {
            // The code may have been made a moment ago.
            let class = self.shared.class.clone();
            let _ = tokio::task::spawn_blocking(move || class.reload()).await;
            student = self.find_student(login, code);
        }
        let Some(student) = student else {
            // An unknown login is not logged, as it may be a code that was typed in the wrong place.
            let files = self.shared.class.files();
            let known = files.roster.find_login(login).and_then(|entry| entry.login());
            warn!(
                "{}: refused from {}",
                text::one_line(known.unwrap_or("an unknown login")),
                self.address.ip()
            );
            let proceed_with_methods = Some([MethodKind::Password][..].into());
            return Ok(Auth::Reject { proceed_with_methods, partial_success: false });
        };
        info!("{}: logged in from {}", text::one_line(&student.login), self.address.ip());
        let (active, taken_over) = self.shared.logins.take(&student.login);
        if let Some(admit) = self.admit.take() {
            let _ = admit.send(AcceptedLogin {
                student: student.clone(),
                code: code.to_owned(),
                taken_over,
            });
        }
        self.student = Some((student, active));
        Ok(Auth::Accept)
    }

    async fn channel_open_session(
        &mut self,
        _: Channel<Msg>,
        reply: ChannelOpenHandle,
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        // Dropping the reply refuses a second channel.
        if !std::mem::replace(&mut self.has_channel, true) {
            reply.accept().await;
        }
        Ok(())
    }

    async fn pty_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &[(Pty, u32)],
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        self.terminal = Some(name.to_owned());
        self.input.resize(columns, rows);
        session.channel_success(channel)
    }

    async fn window_change_request(
        &mut self,
        _: ChannelId,
        columns: u32,
        rows: u32,
        _: u32,
        _: u32,
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        self.input.resize(columns, rows);
        Ok(())
    }

    async fn env_request(
        &mut self,
        channel: ChannelId,
        name: &str,
        value: &str,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        if name != "NO_COLOR" {
            return session.channel_failure(channel);
        }
        self.wants_colour = value.is_empty();
        session.channel_success(channel)
    }

    async fn shell_request(
        &mut self,
        channel: ChannelId,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        self.start(Ok(StudentRequest::default()), channel, session)
    }

    async fn exec_request(
        &mut self,
        channel: ChannelId,
        command: &[u8],
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        let request = match str::from_utf8(command) {
            Ok(command) if command.len() <= limits::COMMAND_BYTES => (self.shared.parse)(command),
            _ => Err(RemoteCommandOutput {
                text: "error: that command cannot be read".to_owned(),
                is_refusal: true,
            }),
        };
        self.start(request, channel, session)
    }

    async fn subsystem_request(
        &mut self,
        channel: ChannelId,
        _: &str,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        session.channel_failure(channel)
    }

    async fn x11_request(
        &mut self,
        channel: ChannelId,
        _: bool,
        _: &str,
        _: &str,
        _: u32,
        session: &mut Session,
    ) -> Result<(), Self::Error> {
        session.channel_failure(channel)
    }

    async fn data(
        &mut self,
        _: ChannelId,
        bytes: &[u8],
        _: &mut Session,
    ) -> Result<(), Self::Error> {
        self.input.push(bytes);
        Ok(())
    }

    async fn channel_eof(&mut self, _: ChannelId, _: &mut Session) -> Result<(), Self::Error> {
        self.input.end_input();
        Ok(())
    }

    async fn channel_close(&mut self, _: ChannelId, _: &mut Session) -> Result<(), Self::Error> {
        self.input.close(CloseReason::Dropped);
        Ok(())
    }
}
