//! Line breaking for `pp`. Text waits while it may still fit; when it cannot, the outermost group with a waiting
//! break turns all of its breaks into new lines.

use std::collections::VecDeque;

struct Group {
    depth: usize,
    broken: bool,
}

enum Piece {
    Text(String),
    Break { group: usize, indent: usize, gap: &'static str },
}

impl Piece {
    fn width(&self) -> usize {
        match self {
            Piece::Text(text) => text.chars().count(),
            Piece::Break { gap, .. } => gap.len(),
        }
    }

    fn group(&self) -> Option<usize> {
        if let Piece::Break { group, .. } = self { Some(*group) } else { None }
    }
}

#[derive(Default)]
pub struct Layout {
    width: usize,
    done: String,
    column: usize,
    waiting: VecDeque<Piece>,
    waiting_width: usize,
    groups: Vec<Group>,
    /// The groups that have begun and not ended, with the indent inside each.
    open: Vec<(usize, usize)>,
}

impl Layout {
    pub fn new(width: usize) -> Layout {
        Layout { width, ..Layout::default() }
    }

    pub fn begin(&mut self, indent: usize) {
        let outer = self.open.last().map_or(0, |&(_, outer)| outer);
        self.open.push((self.groups.len(), outer + indent));
        self.groups.push(Group { depth: self.open.len(), broken: false });
    }

    pub fn end(&mut self) {
        self.open.pop();
    }

    pub fn text(&mut self, text: impl Into<String>) {
        self.add(Piece::Text(text.into()));
    }

    /// `gap`, or a new line if the current group is broken.
    pub fn breakable(&mut self, gap: &'static str) {
        let Some(&(group, indent)) = self.open.last() else { return };
        self.add(Piece::Break { group, indent, gap });
    }

    pub fn finish(mut self) -> String {
        self.release(self.waiting.len());
        self.done
    }

    fn add(&mut self, piece: Piece) {
        let settled = piece.group().map_or(self.waiting.is_empty(), |group| self.groups[group].broken);
        self.waiting_width += piece.width();
        self.waiting.push_back(piece);
        if settled {
            return self.release(self.waiting.len());
        }
        while self.column + self.waiting_width > self.width && !self.waiting.is_empty() {
            self.break_outermost();
        }
    }

    fn break_outermost(&mut self) {
        let breaks = self.waiting.iter().enumerate().filter_map(|(at, piece)| Some((at, piece.group()?)));
        let Some((last, chosen)) = breaks.rev().min_by_key(|&(_, group)| self.groups[group].depth) else {
            return self.release(self.waiting.len());
        };
        self.groups[chosen].broken = true;
        for &(group, _) in self.open.iter().take(self.groups[chosen].depth) {
            self.groups[group].broken = true;
        }
        let texts_after = self.waiting.iter().skip(last + 1).take_while(|piece| piece.group().is_none()).count();
        self.release(last + 1 + texts_after);
    }

    fn release(&mut self, count: usize) {
        for piece in self.waiting.drain(..count) {
            let width = piece.width();
            self.waiting_width -= width;
            self.column += width;
            match piece {
                Piece::Text(text) => self.done += &text,
                Piece::Break { group, indent, .. } if self.groups[group].broken => {
                    self.done.push('\n');
                    self.done.extend(std::iter::repeat_n(' ', indent));
                    self.column = indent;
                }
                Piece::Break { gap, .. } => self.done += gap,
            }
        }
    }
}
