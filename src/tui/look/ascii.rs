//! The ASCII-only mode: a stand-in for each cell of a finished screen, so that the layout is the same in both modes.

use ratatui::buffer::Buffer;

use crate::tui::text;

const STAND_INS: &[(&str, char)] = &[
    ("─–—▃", '-'),
    ("━▅", '='),
    ("│┃┊", '|'),
    ("╭╮╰╯┏┓┗┛├└┬▸▄", '+'),
    ("▶›→⇒↳»", '>'),
    ("◀‹←", '<'),
    ("▾↓✓", 'v'),
    ("↑", '^'),
    ("✗×", 'x'),
    ("●•◆▆", '*'),
    ("…", '~'),
    ("·▂", '.'),
    ("▁", '_'),
    ("▇█", '#'),
    ("≡", '&'),
    ("“”", '"'),
    ("‘’", '\''),
];

pub fn reduce(buffer: &mut Buffer) {
    let mut covered = 0;
    for cell in &mut buffer.content {
        if covered > 0 {
            covered -= 1;
            cell.set_char('?');
        } else if !cell.symbol().is_ascii() {
            let symbol = cell.symbol();
            covered = text::width(symbol).saturating_sub(1);
            let stand_in = STAND_INS.iter().find(|(glyphs, _)| glyphs.contains(symbol)).map_or('?', |found| found.1);
            cell.set_char(stand_in);
        }
    }
}
