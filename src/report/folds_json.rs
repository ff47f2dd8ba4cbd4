//! `foldstep folds --json`, written as it is made.

use std::io::{self, Write};

use serde::Serialize;

use super::{JSON_VERSION, JSON_WIDTH};
use crate::insight::table::{Cell, Table, TableId, Tables};

#[derive(Serialize)]
struct Folds<F> {
    version: u32,
    folds: F,
}

#[derive(Serialize)]
struct Fold<I> {
    method: &'static str,
    line: u32,
    seed: Option<String>,
    result: Option<String>,
    iterations: I,
}

#[derive(Serialize)]
struct Iteration {
    step: u32,
    memo: Option<String>,
    element: String,
    returned: Option<String>,
}

/// A list that is serialised as it is made.
struct Streamed<F>(F);

impl<I: Iterator<Item: Serialize>, F: Fn() -> I> Serialize for Streamed<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// With `all`, the other iterator calls too, whose `memo` is null.
pub fn write(out: &mut dyn Write, tables: Tables, all: bool) -> io::Result<()> {
    let trace = tables.trace;
    let value = move |cell: Cell| cell.value().map(|_| cell.inspect(trace, JSON_WIDTH));
    let fold = |table: Table<'_>| {
        let (id, is_fold) = (table.id, table.is_fold());
        let iterations = Streamed(move || {
            let table = tables.get(id);
            (0..table.len()).map(move |row| Iteration {
                step: table.steps_of(row).start() + 1,
                memo: is_fold.then(|| value(table.memo_before(row))).flatten(),
                element: table.element(row).inspect(trace, JSON_WIDTH),
                returned: value(table.returned(row)),
            })
        });
        let (seed, result) = (table.seed().and_then(value), table.result().and_then(value));
        Fold { method: table.name, line: trace.line_at(table.site), seed, result, iterations }
    };
    let calls = || tables.calls_made().filter(move |&call| all || tables.purpose(call).is_fold());
    let folds = Streamed(|| calls().map(|call| fold(tables.get(TableId::Call(call)))));
    super::json_line(out, &Folds { version: JSON_VERSION, folds })
}
