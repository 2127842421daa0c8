//! A server of our own on loopback, and an SSH client for it. The benchmark of the server uses it too.

use std::io::{BufRead, BufReader};
use std::net::SocketAddr;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use russh::client::{self, Handle, Msg};
use russh::keys::{HashAlg, PublicKeyOrCertificate};
use russh::{Channel, ChannelMsg};
use tokio::runtime::Runtime;

/// Only so that a broken build fails and does not hang.
const PATIENCE: Duration = Duration::from_secs(120);

/// Killed when it is dropped.
pub struct Server {
    pub process: Child,
    pub endpoint: Endpoint,
}

#[derive(Clone)]
pub struct Endpoint {
    pub address: SocketAddr,
    fingerprint: String,
}

impl Server {
    /// `command` is `kleene serve FOLDER`.
    pub fn start(mut command: Command) -> Self {
        let mut process =
            command.args(["--listen", "127.0.0.1:0"]).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.as_mut().unwrap()).lines();
        let mut last_word =
            || lines.next().unwrap().unwrap().rsplit(' ').next().unwrap().to_owned();
        let endpoint = Endpoint { address: last_word().parse().unwrap(), fingerprint: last_word() };
        Self { process, endpoint }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// Accepts only the key whose fingerprint the server printed.
pub struct KnownHost(String);

impl client::Handler for KnownHost {
    type Error = russh::Error;

    async fn check_server_key(
        &mut self,
        key: &PublicKeyOrCertificate,
    ) -> Result<bool, Self::Error> {
        let PublicKeyOrCertificate::PublicKey { key, .. } = key else { return Ok(false) };
        Ok(key.fingerprint(HashAlg::Sha256).to_string() == self.0)
    }
}

/// It reads from its socket only while one of its methods runs.
pub struct Client {
    pub connection: Handle<KnownHost>,
    pub channel: Channel<Msg>,
    pub out: Vec<u8>,
    pub err: Vec<u8>,
    pub status: Option<u32>,
    pub runtime: Runtime,
}

impl Endpoint {
    /// `None` if the login is refused, or the server has gone.
    pub fn log_in(&self, login: &str, code: &str) -> Option<Client> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let (connection, channel) = runtime.block_on(async {
            let config = Arc::new(client::Config { nodelay: true, ..Default::default() });
            let mut connection =
                client::connect(config, self.address, KnownHost(self.fingerprint.clone()))
                    .await
                    .ok()?;
            connection.authenticate_password(login, code).await.ok()?.success().then_some(())?;
            let channel = connection.channel_open_session().await.ok()?;
            Some((connection, channel))
        })?;
        Some(Client {
            connection,
            channel,
            out: Vec::new(),
            err: Vec::new(),
            status: None,
            runtime,
        })
    }
}

/// What is sent to a server that has gone is lost, and the next read tells.
impl Client {
    pub fn with_terminal(self, columns: u32, rows: u32) -> Self {
        let _ = self.runtime.block_on(self.channel.request_pty(
            false,
            "xterm",
            columns,
            rows,
            0,
            0,
            &[],
        ));
        self
    }

    pub fn exec(self, command: &str) -> Self {
        let _ = self.runtime.block_on(self.channel.exec(false, command));
        self
    }

    pub fn send(&self, text: &str) {
        let _ = self.runtime.block_on(self.channel.data(text.as_bytes()));
    }

    /// Takes in one message. `None` once the channel has closed.
    pub fn receive(&mut self) -> Option<ChannelMsg> {
        let message = self
            .runtime
            .block_on(async { tokio::time::timeout(PATIENCE, self.channel.wait()).await });
        let message = message.unwrap_or_else(|_| {
            panic!("nothing came after {}", String::from_utf8_lossy(&self.out))
        })?;
        match &message {
            ChannelMsg::Data { data } => self.out.extend(&data[..]),
            ChannelMsg::ExtendedData { data, .. } => self.err.extend(&data[..]),
            ChannelMsg::ExitStatus { exit_status } => self.status = Some(*exit_status),
            _ => {}
        }
        Some(message)
    }

    /// The next JSON line whose event is `name`.
    pub fn event(&mut self, name: &str) -> Option<serde_json::Value> {
        loop {
            let Some(end) = self.out.iter().position(|&byte| byte == b'\n') else {
                self.receive()?;
                continue;
            };
            let event: serde_json::Value =
                serde_json::from_slice(self.out.drain(..=end).as_slice()).unwrap();
            if event["event"] == name {
                return Some(event);
            }
        }
    }
}
