//! A whole LaTeX document, which needs only packages that every distribution has.

use std::io::{self, Write};

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use super::{DocBlock, cells, fits_a_page, paragraphs};
use crate::format::{tex, tikz};
use crate::table::Table;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=25mm]{geometry}
\ifdefined\Umathcode
  \usepackage{fontspec} % For another script, add \setmainfont with a font that has it.
\else
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\fi
\usepackage{array, graphicx, longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex plus 0.3ex}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{1ex}
\setlength{\LTpost}{1ex}
\renewcommand{\arraystretch}{1.15}
\raggedright
\raggedbottom
% \step{number}{question}{answer}{reason}
\newcommand{\step}[4]{{\leftskip=2.5em\relax\interlinepenalty=5000
  \leavevmode\llap{#1.\enspace}#2\\*{\bfseries\boldmath #3}\quad{\small #4}\par}}
% \diagram{title}{picture} shrinks a picture that is larger than the page.
\newsavebox{\drawn}
\newcommand{\diagram}[2]{\sbox{\drawn}{#2}%
  \ifdim\wd\drawn>\linewidth \sbox{\drawn}{\resizebox{\linewidth}{!}{\usebox{\drawn}}}\fi
  \ifdim\ht\drawn>0.8\textheight \sbox{\drawn}{\resizebox{!}{0.8\textheight}{\usebox{\drawn}}}\fi
  \textit{#1}\par\nopagebreak{\centering\usebox{\drawn}\par}}";

/// About the characters that fit across the page.
const COLUMNS: usize = 90;

pub fn write(out: &mut impl Write, blocks: &[DocBlock]) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}\n{}\n\\begin{{document}}\n", tikz::PREAMBLE)?;
    for (position, block) in blocks.iter().enumerate() {
        match block {
            DocBlock::Title(title) => writeln!(out, "\\clearpage\\section*{{{}}}", escape(title)),
            DocBlock::Heading(heading) => writeln!(out, "\\subsection*{{{}}}", escape(heading)),
            DocBlock::MathProse(prose) => {
                let paragraph = |lines: Vec<&str>| lines.into_iter().map(with_math).join("\\\\\n");
                writeln!(out, "{}", paragraphs(prose).into_iter().map(paragraph).format("\n\n"))
            }
            DocBlock::Prose(prose) => {
                let paragraph = |lines: Vec<&str>| lines.into_iter().map(escape).join("\\\\\n");
                writeln!(out, "{}", paragraphs(prose).into_iter().map(paragraph).format("\n\n"))
            }
            DocBlock::Formula(name, formula) => {
                writeln!(out, "\\textbf{{{}:}} {}", escape(name), escape(formula))
            }
            DocBlock::Step { number, question, answer, reason } => {
                let [question, answer, reason] = [question, answer, reason].map(|it| escape(it));
                writeln!(out, "\\step{{{number}}}{{{question}}}\n  {{{answer}}}\n  {{{reason}}}")
            }
            DocBlock::Table(table) => write_table(out, table),
            DocBlock::Figure(figure) if fits_a_page(&figure.graph) => {
                writeln!(out, "\\diagram{{{}}}{{%", escape(&figure.title))?;
                tikz::write(out, &figure.graph)?;
                writeln!(out, "\\unskip}}")
            }
            DocBlock::Figure(figure) => {
                write_table(out, &figure.table.clone().captioned(&figure.title))
            }
        }?;
        writeln!(out)?;
        // A question stays on one page with its picture.
        if let [DocBlock::Prose(_) | DocBlock::MathProse(_), next, ..] = &blocks[position..]
            && matches!(next, DocBlock::Prose(_) | DocBlock::Formula(..) | DocBlock::Figure(_))
        {
            writeln!(out, "\\nopagebreak")?;
        }
    }
    writeln!(out, "\\end{{document}}")
}

fn write_table(out: &mut impl Write, table: &Table) -> io::Result<()> {
    let (header, rows) = cells(table);
    let write_row = |out: &mut dyn Write, row: &[&str]| {
        writeln!(out, "  {} \\tabularnewline", row.iter().map(|it| cell(it)).format(" & "))
    };
    writeln!(out, "\\begin{{longtable}}{{{}}}", column_types(&table.column_widths()))?;
    if !table.caption.is_empty() {
        let caption = format!("\\rlap{{\\textit{{{}}}}}", escape(&table.caption));
        writeln!(out, "  \\multicolumn{{{}}}{{@{{}}l}}{{{caption}}} \\\\*", header.len().max(1))?;
    }
    if !table.header.is_empty() {
        write_row(out, &header)?;
    }
    writeln!(out, "  \\hline\\endhead")?;
    rows.iter().try_for_each(|row| write_row(out, row))?;
    writeln!(out, "\\end{{longtable}}")
}

/// Columns take their natural width, or where the page is too narrow for that, a share of it.
fn column_types(widths: &[usize]) -> String {
    const PADDING: usize = 3;
    let shares = widths.iter().map(|width| (width + PADDING).min(COLUMNS));
    let total: usize = shares.clone().sum();
    if total < COLUMNS {
        return "l".repeat(widths.len().max(1));
    }
    let column = |share| {
        let part = share as f64 / total as f64;
        format!(">{{\\raggedright}}p{{\\dimexpr{part:.3}\\linewidth-2\\tabcolsep}}")
    };
    shares.map(column).collect()
}

/// Leading spaces are kept, as they line up names and indent a tree.
fn cell(text: &str) -> String {
    let body = text.trim_start_matches([' ', '│', '├', '└']);
    let indent = text.chars().count() - body.chars().count();
    "\\enspace{}".repeat(indent) + &escape(body)
}

/// Escapes `text`, and allows line breaks inside long words such as regexes.
fn escape(text: &str) -> String {
    const LONGEST_UNBROKEN: usize = 16;
    let word = |word: &str| {
        let letters = word.graphemes(true).collect_vec();
        let is_prose =
            word.chars().all(char::is_alphabetic) && letters.len() < 2 * LONGEST_UNBROKEN;
        let size = if is_prose { letters.len().max(1) } else { LONGEST_UNBROKEN };
        letters.chunks(size).map(|piece| tex::escape(&piece.concat())).join("\\allowbreak%\n{}")
    };
    text.split(' ').map(word).join(" ")
}

/// `line` escaped, but for what stands between two `$`. A `\$`, or one with no partner, is a dollar sign.
fn with_math(line: &str) -> String {
    let signs = line.match_indices('$').map(|it| it.0).filter(|&at| !line[..at].ends_with('\\'));
    let text = |part: &str| escape(&part.replace("\\$", "$"));
    let (mut written, mut done) = (String::new(), 0);
    for (open, close) in signs.tuples().filter(|(open, close)| open + 1 < *close) {
        written += &(text(&line[done..open]) + &line[open..=close]);
        done = close + 1;
    }
    written + &text(&line[done..])
}
