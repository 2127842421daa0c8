//! The README's picture, taken from the app's own screen buffer.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use super::*;

const CELL_WIDTH: u16 = 10;
const CELL_HEIGHT: u16 = 20;
const PAPER: &str = "#1c2128";

#[test]
#[ignore = "writes docs/screenshot.svg"]
fn screenshot() {
    let (_data, mut list) = course();
    let index = list.find("first-and-repeat");
    let mut driver = TestDriver::new(&mut list, index, CLASSIC);
    ["a", "a b", "a c", "a b d", "a b c"].into_iter().for_each(|line| driver.enter(line));
    driver.sees("B has no move on 1");
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/screenshot.svg");
    std::fs::write(path, svg(&driver.frame).unwrap()).unwrap();
}

fn svg(buffer: &Buffer) -> Result<String, std::fmt::Error> {
    let (width, height) =
        ((buffer.area.width + 2) * CELL_WIDTH, (buffer.area.height + 1) * CELL_HEIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' font-size='16' \
         text-anchor='middle' font-family='DejaVu Sans Mono, Menlo, Consolas, monospace'>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{PAPER}'/>\n"
    );
    for row in buffer.area.rows() {
        for place in row.columns() {
            let (x, y) = ((place.x + 1) * CELL_WIDTH, place.y * CELL_HEIGHT + CELL_HEIGHT / 2);
            write_cell(&mut svg, &buffer[(place.x, place.y)], x, y)?;
        }
        svg.push('\n');
    }
    Ok(svg + "</svg>\n")
}

fn write_cell(svg: &mut String, cell: &Cell, x: u16, y: u16) -> std::fmt::Result {
    let mut ink = match cell.fg {
        Color::Cyan => "#56d4dd",
        Color::Green => "#6bc46d",
        Color::Red => "#f47067",
        Color::Magenta => "#dcbdfb",
        _ if cell.modifier.contains(Modifier::DIM) => "#768390",
        _ => "#cdd9e5",
    };
    if cell.modifier.contains(Modifier::REVERSED) {
        write!(
            svg,
            "<rect x='{x}' y='{y}' width='{CELL_WIDTH}' height='{CELL_HEIGHT}' fill='{ink}'/>"
        )?;
        ink = PAPER;
    }
    let weight = if cell.modifier.contains(Modifier::BOLD) { " font-weight='bold'" } else { "" };
    match (cell.symbol(), stroke(cell.symbol())) {
        (" ", _) => Ok(()),
        (_, Some(path)) => write!(svg, "<path d='M{x} {y}{path}' fill='none' stroke='{ink}'/>"),
        (symbol, None) => {
            let symbol = symbol.replace('&', "&amp;").replace('<', "&lt;");
            write!(
                svg,
                "<text x='{}' y='{}' fill='{ink}'{weight}>{symbol}</text>",
                x + CELL_WIDTH / 2,
                y + 15
            )
        }
    }
}

/// Box-drawing characters as paths, since a browser's fonts leave gaps between them.
fn stroke(symbol: &str) -> Option<&'static str> {
    Some(match symbol {
        "─" => "m0 10h10",
        "│" => "m5 0v20",
        "╭" => "m5 20v-5q0-5 5-5",
        "╮" => "m5 20v-5q0-5-5-5",
        "╰" => "m5 0v5q0 5 5 5",
        "╯" => "m5 0v5q0 5-5 5",
        "├" => "m5 0v20m0-10h5",
        "┤" => "m5 0v20m0-10h-5",
        "┬" => "m0 10h10m-5 0v10",
        "┴" => "m0 10h10m-5 0v-10",
        "╤" => "m0 8h10m0 4h-10m5 0v8",
        "╧" => "m0 12h10m0-4h-10m5 0v-8",
        "╟" => "m3 0v20m4 0v-20m0 10h3",
        "╢" => "m7 0v20m-4 0v-20m0 10h-3",
        "═" => "m0 8h10m0 4h-10",
        "║" => "m3 0v20m4 0v-20",
        "╔" => "m3 20v-12h7m0 4h-3v8",
        "╗" => "m7 20v-12h-7m0 4h3v8",
        "╚" => "m3 0v12h7m0-4h-3v-8",
        "╝" => "m7 0v12h-7m0-4h3v-8",
        _ => return None,
    })
}
