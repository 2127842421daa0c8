//! Starting the server, accepting connections, and ending those that pass a limit.

use std::fs::{File, TryLockError};
use std::net::SocketAddr;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, bail};
use russh::keys::HashAlg;
use russh::server::Config;
use russh::{MethodKind, SshId};
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Runtime;
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};
use tracing::{info, warn};

use super::class::ServedClass;
use super::connection::{AcceptedLogin, Connection, ServerState};
use super::input::{CloseReason, RemoteInput};
use super::pending_connections::PendingConnections;
use super::request::RequestParser;
use super::{limits, secrets};
use crate::session::{ClassFolder, Clock};
use crate::text;

/// How often the instructor's files and each connection are looked at.
const CHECK_INTERVAL: Duration = Duration::from_secs(1);
/// How long a connection that is over may take to deliver its last words.
const GRACE: Duration = Duration::from_secs(10);

/// A server that is listening, and takes connections once it is run.
pub struct ClassServer {
    runtime: Runtime,
    listener: TcpListener,
    config: Arc<Config>,
    shared: Arc<ServerState>,
    fingerprint: String,
    _only_server: File,
}

impl ClassServer {
    /// Makes `folder` the current one, so that no message to a student holds a path outside it.
    pub fn listen(
        folder: &Path,
        address: SocketAddr,
        parse: RequestParser,
    ) -> anyhow::Result<Self> {
        std::env::set_current_dir(folder)
            .with_context(|| format!("cannot open the folder {}", folder.display()))?;
        let folder = ClassFolder::new(Path::new(""));
        if !folder.roster().exists() {
            bail!(
                "the folder has no roster.csv; export the gradebook from Canvas, or write one with the columns `login,name`"
            );
        }
        secrets::make_private(&folder)?;
        let only_server = File::create(folder.private().join("server.lock"))?;
        if matches!(only_server.try_lock(), Err(TryLockError::WouldBlock)) {
            bail!("another kleene is serving this folder");
        }
        allow_many_files();
        let key = secrets::host_key(&folder)?;
        let fingerprint = key.fingerprint(HashAlg::Sha256).to_string();
        let class = Arc::new(ServedClass::open(folder)?);
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let listener = runtime
            .block_on(TcpListener::bind(address))
            .with_context(|| format!("cannot listen on {address}"))?;
        let config = Arc::new(Config {
            server_id: SshId::Standard("SSH-2.0-kleene".into()),
            keys: vec![key],
            methods: [MethodKind::Password][..].into(),
            max_auth_attempts: limits::LOGIN_TRIES,
            auth_rejection_time: limits::WRONG_CODE_DELAY,
            auth_rejection_time_initial: Some(Duration::ZERO),
            keepalive_interval: Some(limits::STALL_TIME),
            ..Config::default()
        });
        let shared = Arc::new(ServerState {
            class,
            logins: Default::default(),
            parse,
            clock: Clock::system(),
        });
        Ok(Self { runtime, listener, config, shared, fingerprint, _only_server: only_server })
    }

    pub fn address(&self) -> std::io::Result<SocketAddr> {
        self.listener.local_addr()
    }

    /// Of the host key, as `ssh` shows it at the first connection.
    pub fn fingerprint(&self) -> &str {
        &self.fingerprint
    }

    pub fn students_without_codes(&self) -> usize {
        let files = self.shared.class.files();
        let logins = files.roster.entries().iter().filter_map(|entry| entry.login());
        logins.filter(|login| !files.codes.has(login)).count()
    }

    /// Serves until the process is ended. Every answer is on the disk before its verdict is sent,
    /// so there is nothing to shut down.
    pub fn run(self) -> ! {
        let class = self.shared.class.clone();
        std::thread::spawn(move || {
            loop {
                std::thread::sleep(CHECK_INTERVAL);
                class.reload();
            }
        });
        let mut pending_connections = PendingConnections::new(limits::WAITING_CONNECTIONS);
        self.runtime.block_on(async {
            loop {
                match self.listener.accept().await {
                    Ok((socket, address)) => {
                        let evicted = pending_connections.enter(address.ip());
                        tokio::spawn(serve(
                            self.config.clone(),
                            self.shared.clone(),
                            socket,
                            address,
                            evicted,
                        ));
                    }
                    Err(error) => {
                        warn!("cannot accept a connection: {error}");
                        sleep(CHECK_INTERVAL).await;
                    }
                }
            }
        })
    }
}

/// Many systems allow 1,024 open files unless a process asks for more, and each student needs one.
fn allow_many_files() {
    #[cfg(unix)]
    {
        use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
        /// The most that macOS grants.
        const WANTED: u64 = 10_240;
        let Rlimit { current, maximum } = getrlimit(Resource::Nofile);
        let wanted = maximum.map_or(WANTED, |most| most.min(WANTED));
        if current.is_some_and(|current| current < wanted) {
            let _ = setrlimit(Resource::Nofile, Rlimit { current: Some(wanted), maximum });
        }
    }
}

async fn serve(
    config: Arc<Config>,
    shared: Arc<ServerState>,
    socket: TcpStream,
    address: SocketAddr,
    evicted: oneshot::Receiver<()>,
) {
    let _ = socket.set_nodelay(true);
    let (input, (admit, admitted)) = (Arc::new(RemoteInput::new()), oneshot::channel());
    let connection = Connection::new(shared, address, input.clone(), admit);
    let speak_ssh =
        async { russh::server::start_stream(config, socket, connection).await?.1.await };
    let supervise = async {
        let admission = tokio::select! {
            admission = timeout(limits::TIME_TO_LOG_IN, admitted) => admission.ok()?.ok()?,
            _ = evicted => return None,
        };
        supervise(admission, &input).await;
        Some(())
    };
    tokio::select! {
        _ = speak_ssh => {}
        _ = supervise => {}
    }
}

/// Returns when the connection is to be cut.
async fn supervise(mut admission: AcceptedLogin, input: &RemoteInput) {
    let mut quota = DiskQuotaCheck::default();
    while input.closed().is_none() {
        let student = &admission.student;
        if timeout(CHECK_INTERVAL, admission.taken_over.changed()).await.is_ok() {
            info!("{}: a new connection takes over", text::one_line(&student.login));
            input.close(CloseReason::TakenOver);
        } else if input.idle_time() > limits::IDLE_TIME {
            input.close(CloseReason::Idle);
        } else if student.class.files().admit(&student.login, &admission.code).is_none() {
            input.close(CloseReason::Revoked);
        } else if quota.is_exceeded(&admission, input).await {
            input.close(CloseReason::OverQuota);
        }
    }
    // Yet another login ends the wait, so that one student cannot pile up connections.
    let _ = timeout(GRACE, admission.taken_over.changed()).await;
}

/// Keeps a program that answers at full speed from filling the disk for everyone.
#[derive(Default)]
struct DiskQuotaCheck {
    input_checked: usize,
    last_size: Option<u64>,
}

impl DiskQuotaCheck {
    /// Whether the practice logs are over the limit and still growing, which they do not in an exam.
    async fn is_exceeded(&mut self, admission: &AcceptedLogin, input: &RemoteInput) -> bool {
        const INPUT_BETWEEN_CHECKS: usize = 4096;
        if input.taken_bytes() - self.input_checked < INPUT_BETWEEN_CHECKS {
            return false;
        }
        self.input_checked = input.taken_bytes();
        let progress = admission.student.progress_dir();
        let size = tokio::task::spawn_blocking(move || progress.size()).await.unwrap_or_default();
        self.last_size.replace(size).is_some_and(|last| size > last.max(limits::PROGRESS_BYTES))
    }
}
