//! Draws the real interface as SVG. The README's picture is
//! `cargo run --example screenshot -- 140x28 '' samples/nil_memo.rb > docs/screenshot.svg`.
//! The arguments are the window's size, the keys to press, and then foldstep's own.

use std::fmt::Write as _;
use std::io::{Read, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::{Context, Result};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use vt100::{Cell, Color, Screen};

/// Set for the copy of this program that runs in the pseudo-terminal, and is foldstep there.
const INSIDE: &str = "FOLDSTEP_SCREENSHOT";

/// The screen is taken to be finished when nothing has been written for this long.
const QUIET: Duration = Duration::from_millis(700);

const CELL_WIDTH: u32 = 9;
const CELL_HEIGHT: u32 = 18;
const MARGIN: u32 = 10;

const ANSI: [&str; 16] = [
    "#000000", "#cd3131", "#0dbc79", "#e5e510", "#2472c8", "#bc3fbc", "#11a8cd", "#e5e5e5", "#666666", "#f14c4c",
    "#23d18b", "#f5f543", "#3b8eea", "#d670d6", "#29b8db", "#ffffff",
];

fn main() -> Result<ExitCode> {
    if std::env::var_os(INSIDE).is_some() {
        return Ok(foldstep::main());
    }
    let mut arguments = std::env::args().skip(1);
    let (size, keys) =
        arguments.next().zip(arguments.next()).context("usage: screenshot COLUMNSxROWS KEYS [ARG...]")?;
    let (columns, rows) = size.split_once('x').context("a size looks like 140x28")?;
    let size = PtySize { cols: columns.parse()?, rows: rows.parse()?, ..PtySize::default() };
    print!("{}", picture(&capture(size, &keys, arguments)?)?);
    Ok(ExitCode::SUCCESS)
}

fn capture(size: PtySize, keys: &str, arguments: impl Iterator<Item = String>) -> Result<Screen> {
    let no_config = tempfile::tempdir()?;
    let mut command = CommandBuilder::new(std::env::current_exe()?);
    command.args(arguments);
    command.cwd(std::env::current_dir()?);
    command.env_clear();
    command.env(INSIDE, "1");
    command.env("COLORTERM", "truecolor");
    command.env("FOLDSTEP_CONFIG_DIR", no_config.path());
    let pty = native_pty_system().openpty(size)?;
    let mut child = pty.slave.spawn_command(command)?;
    let (output, mut keyboard) = (chunks(pty.master.try_clone_reader()?), pty.master.take_writer()?);
    let mut parser = vt100::Parser::new(size.rows.try_into()?, size.cols.try_into()?, 0);
    parser.process(&output.recv()?);
    for keys in ["", keys] {
        keyboard.write_all(keys.as_bytes())?;
        while let Ok(bytes) = output.recv_timeout(QUIET) {
            parser.process(&bytes);
        }
    }
    child.kill()?;
    Ok(parser.screen().clone())
}

fn chunks(mut reader: Box<dyn Read + Send>) -> Receiver<Vec<u8>> {
    let (sender, chunks) = mpsc::channel();
    std::thread::spawn(move || {
        let mut buffer = [0; 1 << 14];
        while let Ok(count @ 1..) = reader.read(&mut buffer) {
            _ = sender.send(buffer[..count].to_vec());
        }
    });
    chunks
}

fn picture(screen: &Screen) -> Result<String> {
    let (rows, columns) = (screen.size().0.get(), screen.size().1.get());
    let (width, height) = (u32::from(columns) * CELL_WIDTH + 2 * MARGIN, u32::from(rows) * CELL_HEIGHT + 2 * MARGIN);
    let paper = screen.cell(rows - 1, columns - 1).map(|cell| colours(cell).1).unwrap_or_default();
    let (mut backgrounds, mut letters) = (String::new(), String::new());
    for row in 0..rows {
        let cells: Vec<(u32, &Cell)> = (0..).zip((0..columns).filter_map(|column| screen.cell(row, column))).collect();
        let y = MARGIN + u32::from(row) * CELL_HEIGHT;
        for run in cells.chunk_by(|a, b| colours(a.1).1 == colours(b.1).1).filter(|run| colours(run[0].1).1 != paper) {
            rectangle(&mut backgrounds, run, y, CELL_HEIGHT, &colours(run[0].1).1)?;
        }
        for word in cells.chunk_by(|a, b| is_one_word(a.1, b.1)).filter(|word| !word[0].1.contents().trim().is_empty())
        {
            write_word(&mut letters, word, y)?;
        }
    }
    Ok(format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' viewBox='0 0 {width} {height}' \
         font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' font-size='15'>\n\
         <rect width='{width}' height='{height}' rx='8' fill='{paper}'/>\n{backgrounds}{letters}</svg>\n"
    ))
}

/// Each word is placed on the grid by itself, so the picture holds together in any monospaced font.
fn is_one_word(a: &Cell, b: &Cell) -> bool {
    let joins = |cell: &Cell| cell.contents().starts_with(|c: char| c.is_ascii_graphic() || "─━".contains(c));
    joins(a) && joins(b) && colours(a).0 == colours(b).0 && attributes(a) == attributes(b)
}

fn write_word(svg: &mut String, word: &[(u32, &Cell)], y: u32) -> Result<()> {
    let (column, first) = word[0];
    let ink = colours(first).0;
    if let Some(level) = (1..).zip("▁▂▃▄▅▆▇█".chars()).find(|(_, bar)| first.contents().starts_with(*bar))
    {
        let height = CELL_HEIGHT * level.0 / 8;
        return rectangle(svg, word, y + CELL_HEIGHT - height, height, &ink);
    }
    let text: String = word.iter().map(|(_, cell)| cell.contents()).collect();
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let length = (word.len() as u32 + u32::from(first.is_wide())) * CELL_WIDTH;
    let place = format!("x='{}' y='{}' textLength='{length}'", MARGIN + column * CELL_WIDTH, y + 14);
    Ok(writeln!(svg, "<text {place} fill='{ink}'{}>{text}</text>", attributes(first))?)
}

fn rectangle(svg: &mut String, run: &[(u32, &Cell)], y: u32, height: u32, colour: &str) -> Result<()> {
    let (x, width) = (MARGIN + run[0].0 * CELL_WIDTH, run.len() as u32 * CELL_WIDTH);
    Ok(writeln!(svg, "<rect x='{x}' y='{y}' width='{width}' height='{height}' fill='{colour}'/>")?)
}

fn attributes(cell: &Cell) -> String {
    let all = [
        (cell.bold(), " font-weight='bold'"),
        (cell.italic(), " font-style='italic'"),
        (cell.underline(), " text-decoration='underline'"),
        (cell.dim(), " opacity='0.6'"),
    ];
    all.into_iter().filter(|(is_set, _)| *is_set).map(|(_, attribute)| attribute).collect()
}

/// The ink and the paper.
fn colours(cell: &Cell) -> (String, String) {
    let css = |colour: Color, default: &str| match colour {
        Color::Rgb(red, green, blue) => format!("#{red:02x}{green:02x}{blue:02x}"),
        Color::Idx(index) => ANSI.get(usize::from(index)).copied().unwrap_or(default).to_owned(),
        Color::Default => default.to_owned(),
    };
    let (ink, paper) = (css(cell.fgcolor(), "#d4d4d4"), css(cell.bgcolor(), "#1e1e1e"));
    if cell.inverse() { (paper, ink) } else { (ink, paper) }
}
