//! The private folder of a class, with its host key and the secret that variants are drawn with.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, anyhow, ensure};
use itertools::Itertools;
use russh::keys::PrivateKey;
use russh::keys::ssh_key::LineEnding;
use russh::keys::ssh_key::private::Ed25519Keypair;
use sha2::{Digest, Sha256};

use crate::session::ClassFolder;

const SECRET_BYTES: usize = 32;

/// Makes the private folder, and keeps it and all files that this process creates from other users.
pub fn make_private(folder: &ClassFolder) -> anyhow::Result<()> {
    let path = folder.private();
    #[cfg(unix)]
    rustix::process::umask(rustix::fs::Mode::RWXG | rustix::fs::Mode::RWXO);
    fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
    #[cfg(unix)]
    rustix::fs::chmod(&path, rustix::fs::Mode::RWXU)
        .with_context(|| format!("cannot keep {} from other users", path.display()))?;
    Ok(())
}

/// Replaces the file at `path`, so that a reader finds all of the old text or all of the new.
pub fn replace_file(path: &Path, text: &str) -> anyhow::Result<()> {
    let write = || {
        let temporary = path.with_added_extension("new");
        let mut file = File::create(&temporary)?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&temporary, path)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

pub fn random_bytes() -> anyhow::Result<[u8; SECRET_BYTES]> {
    let mut bytes = [0; SECRET_BYTES];
    getrandom::fill(&mut bytes)
        .map_err(|error| anyhow!("this system gives no random numbers: {error}"))?;
    Ok(bytes)
}

fn read_or_create(
    path: &Path,
    create: impl FnOnce() -> anyhow::Result<String>,
) -> anyhow::Result<String> {
    match fs::read_to_string(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            let text = create()?;
            replace_file(path, &text).map(|()| text)
        }
        read => read.with_context(|| format!("cannot read {}", path.display())),
    }
}

pub fn host_key(folder: &ClassFolder) -> anyhow::Result<PrivateKey> {
    let path = folder.private().join("host_key");
    let text = read_or_create(&path, || {
        let key = PrivateKey::from(Ed25519Keypair::from_seed(&random_bytes()?));
        Ok(key.to_openssh(LineEnding::LF)?.to_string())
    })?;
    PrivateKey::from_openssh(text)
        .with_context(|| format!("{} is damaged; delete it to get a new key", path.display()))
}

/// What keeps a student from generating their own variants at home.
pub struct ClassVariantSecret(String);

impl ClassVariantSecret {
    pub fn open(folder: &ClassFolder) -> anyhow::Result<Self> {
        let path = folder.private().join("secret");
        let text = read_or_create(&path, || Ok(hexadecimal(&random_bytes()?)))?;
        ensure!(
            text.trim().len() >= 2 * SECRET_BYTES,
            "{} is damaged; delete it to get a new secret",
            path.display()
        );
        Ok(Self(text.trim().to_owned()))
    }

    /// What the variants of the set called `set` are drawn with for `login`.
    pub fn variant(&self, login: &str, set: &str) -> String {
        let parts = [&self.0, &login.to_lowercase(), set].join("\0");
        hexadecimal(&Sha256::digest(parts)[..16])
    }
}

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).join("")
}
