use self::LanguageTemplate::{NotRegular, Regular};
use super::METHOD;
use super::truth::{REGULAR, SOLUTION};
use crate::alphabet::Alphabet;
use crate::drill::answer::RegularityArgumentForm;
use crate::drill::kinds::prelude::*;
use crate::language::Description;
use crate::notation::PlusMeaning;
use crate::regex::RegexDialect;

/// S and T stand for the two symbols, C for a number from 1, and K for a number from 2.
enum LanguageTemplate {
    /// The description and a regex.
    Regular(&'static str, &'static str),
    /// The description, a word to pump, and a fooling set.
    NotRegular(&'static str, &'static str, &'static str),
}

const EASY: &[LanguageTemplate] = &[
    NotRegular("{S^n T^(Kn+C)}", "S^p T^(Kp+C)", "S^i; T^(Ki+C)"),
    NotRegular("{S^(Kn) T^C S^n}", "S^(Kp) T^C S^p", "S^(Ki); T^C S^i"),
    NotRegular("{S^(n+C) T^(Kn)}", "S^(p+C) T^(Kp)", "S^(i+C); T^(Ki)"),
    Regular("{S^n T^(Km+C)}", "S*(T{K})*T{C}"),
    Regular("{S^(Kn) S^n T^C}", "(S{K}S)*T{C}"),
];
const MEDIUM: &[LanguageTemplate] = &[
    NotRegular("{S^n T^m | n >= Km + C}", "S^(Kp+C) T^p", "S^(Ki+C); T^j"),
    NotRegular("{w | count(S, w) = K * count(T, w) + C}", "S^(Kp+C) T^p", "S^(Ki+C); T^i"),
    NotRegular("{S^n T^(m+C) S^(n+Km)}", "S^p T^C S^p", "S^i; T^C S^i"),
    NotRegular("{S^n T^m | Kn + C < m}", "S^p T^(Kp+C+1)", "S^i; T^(Ki+C+1)"),
    Regular("{S^n T^(m+C) | n <= K and n <= m + K}", "S{0,K}T{C}T*"),
    Regular("{S^(n+C) T^m S^k | m <= K and k >= 1}", "S{C}S*T{0,K}SS*"),
];
const HARD: &[LanguageTemplate] = &[
    NotRegular("{w T^C w S^K}", "S^p T^C S^(p+K)", "S^i; T^C S^(i+K)"),
    NotRegular("{w T^C w^R T^K}", "S^p T^C S^p T^K", "S^i; T^C S^i T^K"),
    NotRegular("{S^(n^2+C) T^K}", "S^(p^2+C) T^K", "S^(i^2+C); S^(2i+1) T^K"),
    NotRegular("{x T^C y S^K | len(x) = len(y)}", "S^p T^C S^(p+K)", "S^i; T^C S^(i+K)"),
    Regular("{x y S^C T^K | len(x) = len(y)}", "((S|T)(S|T))*S{C}T{K}"),
    Regular("{S^C w x w^R T^K | len(w) >= 1}", "S{C}(S(S|T)*S|T(S|T)*T)T{K}"),
];

pub fn variant(rng: &mut SeededRng, level: Level, options: Problem) -> Option<GeneratedProblem> {
    let [s, t] =
        *rng.pick(&[["a", "b"], ["b", "a"], ["0", "1"], ["1", "0"], ["c", "d"], ["d", "c"]]);
    let [c, k] = [rng.between(1, 9), rng.between(2, 6)].map(|number| number.to_string());
    let filled = |text: &str| {
        text.replace('S', s)
            .replace('T', t)
            .replace('C', &c)
            .replace('K', &k)
            .replace("^1 ", " ")
            .replace("^1}", "}")
    };
    let alphabet = Alphabet::sorted(s.chars().chain(t.chars()));
    let described = |text| Description::parse(&filled(text), &alphabet, PlusMeaning::Union).ok();
    let problem = match *rng.pick(level.of([EASY, MEDIUM, HARD])) {
        Regular(text, regex) => {
            let regex =
                Regex::parse(&filled(regex), RegexDialect::over(&alphabet, PlusMeaning::Union))
                    .ok()?;
            let nfa = Nfa::from_regex(&regex, &mut Budget::default()).ok()?.widened(&alphabet);
            let given = GivenLanguage {
                regex: Some(regex),
                description: Some(described(text)?.into()),
                ..Automaton::from(nfa).into()
            };
            Problem::new(given, options)
        }
        NotRegular(text, word, set) => {
            let solution = filled(if METHOD.get(&options) == RegularityArgumentForm::FoolingSet {
                set
            } else {
                word
            });
            let problem = Problem::new(
                GivenLanguage::described(described(text)?, &mut Budget::default()),
                options,
            );
            REGULAR.set(SOLUTION.set(problem, solution), "false")
        }
    };
    Some(GeneratedProblem::new(problem, "Regular or not?"))
}
