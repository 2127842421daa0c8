//! Reading one answer, however long its line and whatever its bytes.

use std::io::{self, BufRead, Read};

use crate::{limits, text};

/// `None` at the end of the input. Of an overlong line, enough is kept for it to be refused.
pub fn read_line(input: &mut impl BufRead) -> io::Result<Option<String>> {
    const MOST_BYTES: u64 = 16 * limits::ANSWER_CHARS as u64;
    let mut bytes = Vec::new();
    if input.by_ref().take(MOST_BYTES).read_until(b'\n', &mut bytes)? == 0 {
        return Ok(None);
    }
    if bytes.len() as u64 == MOST_BYTES && !bytes.ends_with(b"\n") {
        input.skip_until(b'\n')?;
        // Normalising could shrink what is left to something that passes for a whole answer.
        return Ok(Some(String::from_utf8_lossy(&bytes).into_owned()));
    }
    Ok(Some(text::normalize(String::from_utf8_lossy(&bytes).trim_end_matches(['\n', '\r']))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_line_is_cut_and_the_next_is_whole() {
        let input = [&b"a".repeat(5_000_000)[..], b"\n\xff{A}\r\nlast"].concat();
        let mut input = input.as_slice();
        assert!((20_001..1_000_000).contains(&read_line(&mut input).unwrap().unwrap().len()));
        assert_eq!(read_line(&mut input).unwrap().unwrap(), "\u{fffd}{A}");
        assert_eq!(read_line(&mut input).unwrap().unwrap(), "last");
        assert_eq!(read_line(&mut input).unwrap(), None);
    }
}
