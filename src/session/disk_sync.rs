//! Making written data outlive a power cut, as far as the drive allows.

use std::fs::File;
use std::io;

/// On macOS the standard library asks for a full sync, which network drives such as SMB refuse.
pub fn sync(file: &File) -> io::Result<()> {
    full_or_plain(|| file.sync_data(), || plain_sync(file))
}

/// Only a refusal leads to the plain sync. After a real failure, a second sync may report success
/// for data that is lost.
fn full_or_plain(
    full: impl FnOnce() -> io::Result<()>,
    plain: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    full().or_else(|error| if is_refusal(&error) { plain() } else { Err(error) })
}

#[cfg(unix)]
fn is_refusal(error: &io::Error) -> bool {
    use rustix::io::Errno;
    let refusals = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL, Errno::NOSYS];
    Errno::from_io_error(error).is_some_and(|errno| refusals.contains(&errno))
}

#[cfg(unix)]
fn plain_sync(file: &File) -> io::Result<()> {
    Ok(rustix::fs::fsync(file)?)
}

#[cfg(not(unix))]
fn is_refusal(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::Unsupported
}

#[cfg(not(unix))]
fn plain_sync(file: &File) -> io::Result<()> {
    file.sync_all()
}

#[cfg(test)]
#[cfg(unix)]
mod tests {
    use rustix::io::Errno;

    use super::*;

    #[test]
    fn a_drive_that_refuses_a_full_sync_gets_a_plain_one_and_a_failing_drive_does_not() {
        let file = tempfile::tempfile().unwrap();
        let after = |errno: Errno| full_or_plain(|| Err(errno.into()), || plain_sync(&file));
        for refusal in [Errno::NOTSUP, Errno::NOTTY, Errno::INVAL] {
            after(refusal).unwrap();
        }
        for failure in [Errno::IO, Errno::NOSPC] {
            assert_eq!(Errno::from_io_error(&after(failure).unwrap_err()), Some(failure));
        }
        assert!(full_or_plain(|| Err(Errno::NOTSUP.into()), || Err(Errno::IO.into())).is_err());
    }
}
