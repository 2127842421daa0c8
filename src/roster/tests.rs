use std::time::Duration;

use itertools::Itertools;

use super::{Roster, allowance, read};
use crate::format::SourceFile;

fn roster(text: &str) -> Result<Roster, String> {
    read::roster(&SourceFile::new("r.csv", text)).map_err(|error| error.first_line())
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let spellings = [
        "login,name,time,extension\nAKing,\"King, Ada\",1.5,2 days\nbito,,,\n",
        "\u{feff}sep=;\r\nCS 301\r\n\r\n Name ;LOGIN;Time;Extension;\r\nKing, Ada;AKing;1,5;48h\r\n;;;\r\n;bito",
        "Last Name\tFirst Name\tlogin\tid\textension\ttime\nKing\tAda\tAKing\t7\t2 Days\t150%\n\t\tbito\t7\t0\t-",
        "Student,ID,SIS Login ID,Section,time,extension\n,,,,Manual Posting\n  Points Possible,,,,\n\
         \"King, Ada\",1,AKing,A,1.5x,\"1 day, 24 hours\"\n,2,bito,A,1,\n",
    ];
    for text in spellings {
        let roster = roster(text).unwrap();
        let read = roster.entries().iter().map(|entry| {
            (entry.login().unwrap(), entry.name(), entry.allowance.time, entry.allowance.extension)
        });
        let expected = [
            ("AKing", "King, Ada", 1.5, Duration::from_hours(48)),
            ("bito", "bito", 1.0, Duration::ZERO),
        ];
        assert_eq!((read.collect_vec(), roster.warnings.len()), (expected.to_vec(), 0), "{text}");
        assert_eq!(roster.find_login("aKING").unwrap().name(), "King, Ada");
        assert!(roster.find_login("king").is_none() && roster.find_login("").is_none());
    }
}

#[test]
fn an_error_gives_the_place_and_the_fix() {
    let faults = [
        ("name\nAda", "1:1", "`login,name`"),
        ("name,login\nAda,ak\n\nAl,AK", "4:4", "line 2 has the login `AK` too"),
        ("Student,ID\nAda,1\nAl,1", "3:4", "line 2 has the ID `1` too"),
        ("login,name\n,Ada", "2:1", "no login"),
        ("login,name,time\nak,King, Ada,2", "2:1", "more cells"),
        ("login,name\nak,\"Ada\nbo,Bo\ncy,Cy", "2:1", "never closed"),
        ("login,time\na30,30", "2:5", "write 1.5"),
        ("login,extension\nak,2", "2:4", "`2 days`"),
        ("login,time,Time\nak,1,2", "1:12", "two columns"),
        ("login\na\u{1b}k", "2:1", "plain text"),
    ];
    for (text, place, fix) in faults {
        let error = roster(text).unwrap_err();
        assert!(error.starts_with(&format!("r.csv:{place}: ")) && error.contains(fix), "{error}");
    }
}

#[test]
fn a_doubtful_allowance_is_refused() {
    for cell in ["0.5", "50%", "100%", "90", "NaN", "inf", "yes", "1,500.0"] {
        assert!(allowance::factor(cell).is_err(), "{cell}");
    }
    for cell in ["2", "-2 days", "2 days ago", "1 month", "2026-10-01", "yes"] {
        assert!(allowance::extension(cell).is_err(), "{cell}");
    }
}

#[test]
fn a_misnamed_allowance_column_gets_a_warning() {
    let warnings =
        roster("login,Extra time,extention,Time trial (12),Team\nak,2").unwrap().warnings;
    assert!(matches!(&warnings[..], [time, extension]
        if time.ends_with("`time`") && extension.ends_with("`extension`")));
}
