//! Escaping text for LaTeX. The result needs no package, and works in every engine.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let spellings = text.chars().map(|character| (character, spelling(character)));
    for (is_known, run) in &spellings.chunk_by(|(_, spelling)| spelling.is_some()) {
        let (characters, spellings): (String, Vec<_>) = run.unzip();
        if is_known {
            escaped.extend(spellings.into_iter().flatten());
        } else {
            // pdfLaTeX stops at a character that it does not know, so there the code stands in.
            let codes = characters.chars().map(|it| format!("{{[U+{:04X}]}}", u32::from(it)));
            let codes = codes.format("\\allowbreak");
            escaped += &format!("{{\\ifdefined\\Umathcode {characters}\\else{codes}\\fi}}");
        }
    }
    // Twice, since the pairs in `---` overlap.
    let apart =
        |text: String| text.replace("--", "-{}-").replace("''", "'{}'").replace(",,", ",{},");
    apart(apart(escaped))
}

pub(super) fn spelling(character: char) -> Option<String> {
    if let Some(command) = in_text(character) {
        return Some(command.to_owned());
    }
    if let Some(formula) = in_math(character) {
        return Some(format!("\\ensuremath{{{formula}}}"));
    }
    match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!("\\{character}")),
        // After a line break or an \item, these would begin an option.
        '[' | ']' | '*' => Some(format!("{{{character}}}")),
        _ if character.is_ascii() => Some(character.to_string()),
        _ => accented(character),
    }
}

fn in_text(character: char) -> Option<&'static str> {
    Some(match character {
        '\\' => "\\textbackslash{}",
        '^' => "\\textasciicircum{}",
        '~' => "\\textasciitilde{}",
        '<' => "\\textless{}",
        '>' => "\\textgreater{}",
        '|' => "\\textbar{}",
        '`' => "\\textasciigrave{}",
        '"' => "{\\fontencoding{T1}\\selectfont\\symbol{34}}",
        '‘' => "\\textquoteleft{}",
        '’' => "\\textquoteright{}",
        '“' => "\\textquotedblleft{}",
        '”' => "\\textquotedblright{}",
        '–' => "\\textendash{}",
        '—' => "\\textemdash{}",
        '…' => "\\dots{}",
        '¿' => "\\textquestiondown{}",
        '¡' => "\\textexclamdown{}",
        '§' => "\\S{}",
        '°' => "\\textdegree{}",
        '€' => "\\texteuro{}",
        '£' => "\\pounds{}",
        '•' => "\\textbullet{}",
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'œ' => "\\oe{}",
        'Œ' => "\\OE{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        'ı' => "\\i{}",
        '«' => "{\\fontencoding{T1}\\selectfont\\guillemotleft}",
        '»' => "{\\fontencoding{T1}\\selectfont\\guillemotright}",
        '„' => "{\\fontencoding{T1}\\selectfont\\quotedblbase}",
        _ => return None,
    })
}

const MATH: [(&str, &str); 5] = [
    (
        "αβγδεϵζηθικλμνξπρστυφχψω",
        "alpha beta gamma delta varepsilon epsilon zeta eta theta iota kappa lambda mu nu xi pi \
         rho sigma tau upsilon varphi chi psi omega",
    ),
    ("ΓΔΘΛΞΠΣΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
    (
        "∅∪∩∈∉⊂⊆⊇∖∀∃¬∧∨∣",
        "emptyset cup cap in notin subset subseteq supseteq setminus forall exists neg wedge vee mid",
    ),
    ("·∘∗×≤≥≠≡≈±∞⟨⟩⊢", "cdot circ ast times leq geq neq equiv approx pm infty langle rangle vdash"),
    ("→←↔⇒⇔", "rightarrow leftarrow leftrightarrow Rightarrow Leftrightarrow"),
];

fn in_math(character: char) -> Option<String> {
    let mut named = MATH.iter().flat_map(|(signs, names)| signs.chars().zip(names.split(' ')));
    let lowered = || std::iter::once(character).nfkd().collect::<String>().replace('−', "-");
    match character {
        _ if character.is_ascii() => None,
        '−' => Some("-".to_owned()),
        '′' => Some("'".to_owned()),
        '₀'..='₋' | 'ₙ' | 'ᵢ' => Some(format!("{{}}_{{{}}}", lowered())),
        '¹' | '²' | '³' | '⁰' | 'ⁱ' | '⁴'..='⁻' | 'ⁿ' | 'ᴿ' => {
            Some(format!("{{}}^{{{}}}", lowered()))
        }
        _ => named.find(|&(sign, _)| sign == character).map(|(_, name)| format!("\\{name}")),
    }
}

/// The LaTeX for a Latin letter with one accent, or `None` for any other character.
fn accented(character: char) -> Option<String> {
    const MARKS: &str = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{323}\u{327}";
    const COMMANDS: &str = "`'^~=u.\"rHvdc";
    let (letter, mark) = std::iter::once(character).nfd().collect_tuple()?;
    if !letter.is_ascii_alphabetic() {
        return None;
    }
    if mark == '\u{328}' {
        return Some(format!("{{\\fontencoding{{T1}}\\selectfont\\k{{{letter}}}}}"));
    }
    let (_, command) = MARKS.chars().zip(COMMANDS.chars()).find(|&(known, _)| known == mark)?;
    Some(format!("\\{command}{{{letter}}}"))
}
