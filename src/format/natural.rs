//! Natural sort order: `q2` before `q10`.

use itertools::Itertools;

/// Sorts by each run of digits as a number, then by the text itself, so that no two texts tie.
pub fn natural_key(text: &str) -> impl Ord + use<> {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    let mut key = Vec::with_capacity(text.len() + 8);
    for run in runs {
        if run[0].is_ascii_digit() {
            let digits = run.iter().copied().skip_while(|&digit| digit == b'0').collect_vec();
            key.push(b'0');
            key.extend((digits.len() as u32).to_be_bytes());
            key.extend(digits);
        } else {
            key.extend(run);
        }
    }
    (key, text.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_sort_by_value() {
        let sorted = ["01", "1", "2", "10", "A", "q", "q2", "q2b", "q10", "r1"];
        let resorted = sorted.iter().rev().copied().sorted_by_key(|name| natural_key(name));
        assert_eq!(resorted.collect_vec(), sorted);
    }
}
