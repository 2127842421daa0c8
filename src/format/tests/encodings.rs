use super::*;

const TEXT: &str = "start: é\naccept: [B]\ntransitions:\n  é: {à: B}\n";
const SKETCH: &str = "*B >é | éàB";

fn latin_1(text: &str) -> Vec<u8> {
    text.chars().map(|letter| letter as u8).collect()
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let marked = format!("\u{feff}{TEXT}");
    let utf_16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let saved: [Vec<u8>; 11] = [
        TEXT.into(),
        marked.clone().into(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(TEXT, u16::to_le_bytes),
        utf_16(TEXT, u16::to_be_bytes),
        latin_1(TEXT),
        TEXT.replace('\n', "\r\n").into(),
        TEXT.replace('\n', "\r").into(),
        TEXT.replace(' ', "\u{a0}").into(),
        TEXT.replacen('é', "e\u{301}", 1).replace('à', "\"a\\u0300\"").into(),
    ];
    for bytes in saved {
        assert_eq!(sketch(&bytes), SKETCH, "{bytes:?}");
    }
}

#[test]
fn xml_may_name_its_encoding() {
    let text = "<?xml version='1.0' encoding='ISO-8859-2'?><structure><type>fa</type>\
                <state id='0' name='\u{b3}'><initial/></state></structure>";
    assert_eq!(sketch(latin_1(text)), ">ł | ");
}

#[test]
fn a_doubtful_encoding_is_refused() {
    assert_refused([TEXT.as_bytes(), b"# \xff"].concat(), "5:3", "the file is in UTF-8");
    assert_refused(b"start: \xed\xe0\xf7\xe0\xeb\xee\naccept: []", "1:8", "save the file as UTF-8");
    assert_refused(b"PK\x03\x04\x00\x00", "", "not a text file");
}
