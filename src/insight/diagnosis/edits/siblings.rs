//! Another method of the same sort: `select` for `map`, `min` for `max`, one of the user's own for another.

use super::{Candidate, Proposer, are_alike, glossary};
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::mend::edit;
use crate::insight::diagnosis::odds::{FAIR, LIKELY, NUDGE, Odds, RARE, USUAL};
use crate::insight::diagnosis::{Case, words};
use crate::syntax::ast::{CallStyle, Kind};

pub const EDITS: &[Proposer] = &[another_builtin, another_symbol, another_of_their_own, with_index];

/// Methods that are mistaken for one another. Those before a colon are written, and those after it are meant.
const SIBLINGS: &str = "\
    each each_with_index each_pair: map select find all? any? sum flat_map count reject map! each_with_index each_char \
        each_value each_key reverse_each each_index;\
    map collect: each flat_map select map! filter_map sum find;\
    flat_map filter_map map! collect!: map select each;\
    select filter find_all: reject find map count any? select!;\
    reject: select reject!; select! keep_if: reject! select; reject! delete_if: select! reject;\
    find detect: select any? find_index; find_index index: rindex find; rindex: index;\
    take_while: drop_while select; drop_while: take_while reject; take: drop last; drop: take;\
    all?: any? none?; any?: all? none? empty? find; none?: any? all?; one?: any?; empty?: any? nil?; nil?: empty?;\
    count: sum size; size length: sum count; sum: count size max; min: max first; max: min last;\
    min_by: max_by; max_by: min_by; sort: sort_by reverse; sort_by: sort min_by max_by;\
    first: last min shift; last: first max pop; push append: unshift concat; unshift prepend: push; concat: push;\
    pop: shift last; shift: pop first; delete: delete_at; delete_at: delete;\
    keys: values; values: keys; key? has_key?: value?; value? has_value?: key?; each_key: each_value; each_value: each_key;\
    transform_keys: transform_values; transform_values: transform_keys; each_index reverse_each each_char: each;\
    upcase: downcase capitalize; downcase: upcase capitalize; capitalize swapcase: upcase downcase;\
    sub: gsub; gsub: sub; sub!: gsub!; gsub!: sub!; lstrip rstrip: strip; chop: chomp; chomp: strip chop;\
    ljust: rjust; rjust: ljust; start_with?: end_with? include?; end_with?: start_with? include?;\
    split: chars; chars: split; to_i: to_f round to_s; to_f: to_i; to_s: to_sym to_i join; to_sym: to_s;\
    round: floor ceil; floor: ceil round; ceil: floor round; even?: odd?; odd?: even?;\
    zero?: positive? negative?; positive?: negative? zero?; negative?: positive? zero?; succ: pred; pred: succ;\
    upto: downto; downto: upto; each_slice: each_cons; each_cons: each_slice;\
    print p: puts; puts: print p";

/// They have a twin with `!`.
const WITH_BANGS: &str = "sort sort_by uniq compact flatten reverse shuffle rotate upcase downcase capitalize strip \
    chomp gsub sub merge squeeze tr slice";

fn siblings(name: &str) -> Vec<String> {
    let mut rows = SIBLINGS.split(';').filter_map(|row| row.split_once(':'));
    let row = rows.find(|(written, _)| written.split_whitespace().any(|it| it == name));
    let mut all: Vec<String> = row.iter().flat_map(|(_, meant)| meant.split_whitespace()).map(String::from).collect();
    let plain = name.trim_end_matches('!');
    if WITH_BANGS.split_whitespace().any(|it| it == plain) {
        all.push(if plain == name { format!("{name}!") } else { plain.into() });
    }
    all.retain(|it| it != name);
    all
}

fn odds_of(rank: usize) -> Odds {
    [LIKELY, USUAL, USUAL + NUDGE, FAIR, FAIR + NUDGE][rank.min(4)]
}

fn another_builtin(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let written = expr.method();
    let span = expr.call().filter(|call| call.style != CallStyle::Variable)?.name_span;
    let propose = |(rank, name): (usize, &String)| {
        let picks_one = name == "find" && written != "each" && wants_one_for_many(case, expr);
        let odds = if picks_one { LIKELY - NUDGE } else { odds_of(rank) };
        let candidate =
            Candidate::new(expr, odds, format!("write `{name}` for `{written}`"), [edit::replace(span, name)])
                .saying(format!("`{written}` should be `{name}`"), glossary::contrast(written, name))
                .pointing_at(span);
        if picks_one { candidate.self_evident() } else { candidate }
    };
    if written == "all?" && expr.decides_equality() {
        return None;
    }
    // `each` would leave a block that only works something out with nothing to do.
    let is_of_use = |(_, name): &(usize, &String)| *name != "each" || expr.block().is_none_or(may_have_an_effect);
    Some(siblings(written).iter().enumerate().filter(is_of_use).map(propose).collect())
}

/// Whether a call made the very Array that came, where something else was wanted.
fn wants_one_for_many(case: &Case, call: Expr) -> bool {
    let got = case.check.mismatch().and_then(|mismatch| mismatch.got);
    let made_it = got.zip(case.value(call)).is_some_and(|(got, made)| got.datum == made.datum);
    made_it && case.class_of(call) == "Array" && case.wanted_class() != Some("Array")
}

fn may_have_an_effect(block: Expr) -> bool {
    block.descendants().any(|it| {
        let is_a_command = it.call().is_some() && (it.receiver().is_none() || !it.calls_builtin());
        let changes = it.target().is_some()
            || it.adds_to().is_some()
            || it.method().ends_with(['!', '=']) && it.sides().is_none();
        is_a_command
            || changes
            || it.is_jump()
            || matches!(it.kind(), Kind::Yield(_))
            || it.method().starts_with("delete")
    })
}

/// `&:even?`, `inject(:+)`
fn another_symbol(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let Kind::Sym(name) = expr.kind() else { return None };
    let user = expr.user()?;
    if !matches!(user.kind(), Kind::BlockPass(_)) && !matches!(user.method(), "inject" | "reduce") {
        return None;
    }
    let written = name.as_str();
    let others = match written {
        "+" | "-" | "*" | "&" | "|" => ["+", "*", "-", "&", "|"].map(String::from).into(),
        _ if case.crash.as_ref().is_some_and(|crash| crash.message.contains(&format!("method '{written}'"))) => {
            let own = case.members.iter().filter(|it| it.arity == 0);
            siblings(written).into_iter().chain(own.map(|it| it.name.into())).collect()
        }
        _ => siblings(written),
    };
    let propose = |(rank, name): (usize, &String)| {
        let summary = format!("write `:{name}` for `:{written}`");
        let candidate = Candidate::new(expr, odds_of(rank), summary, [edit::replace(expr.span(), format!(":{name}"))]);
        candidate.saying(format!("`:{written}` should be `:{name}`"), glossary::contrast(written, name))
    };
    Some(others.iter().filter(|it| *it != written).enumerate().map(propose).collect())
}

/// Another method or attribute of the class that has this one, with as many parameters.
fn another_of_their_own(case: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let span = expr.call()?.name_span;
    let written = expr.method();
    let holder = case.members.iter().find(|it| it.name == written)?.declaration.holder();
    let members = case.members.iter().filter(|it| it.declaration.holder() == holder);
    let is_another = |&(name, arity): &(&str, usize)| {
        let is_the_caller = expr.definition().and_then(Expr::defined_name) == Some(name) && expr.receiver().is_none();
        name != written && name != "initialize" && arity == expr.args().len() && !is_the_caller
    };
    let class = case.class_of(expr);
    let propose = |(name, _): (&str, usize)| {
        let mut calls = case.code.iter().filter(|it| it.method() == name);
        let is_alike =
            calls.all(|&call| are_alike(case.class_of(call), class)) && name.ends_with('?') == written.ends_with('?');
        let odds = if is_alike { FAIR - NUDGE * Odds::from(case.is_uncalled(name)) } else { RARE + NUDGE };
        let candidate =
            Candidate::new(expr, odds, format!("write `{name}` for `{written}`"), [edit::replace(span, name)]);
        let lesson = format!("{} uses `{written}` where it needs `{name}`.", words::code(expr.user().unwrap_or(expr)));
        candidate.saying(format!("`{written}` should be `{name}`"), lesson).pointing_at(span)
    };
    Some(members.map(|it| (it.name, it.arity)).filter(is_another).map(propose).collect())
}

/// `each_with_index` where the values of the block are wanted.
fn with_index(_: &Case, expr: Expr) -> Option<Vec<Candidate>> {
    let needed = match expr.method() {
        "each_with_index" => "map.with_index",
        "map" | "collect" if expr.block()?.params().count() == 2 => "each_with_index.map",
        _ => return None,
    };
    let lesson = match needed {
        "map.with_index" => {
            "`each_with_index` drops what its block returns. `map.with_index` collects it in a new Array."
        }
        _ => "`map` passes only the element, so the block's second parameter gets no index.",
    };
    let written = expr.method();
    let candidate =
        Candidate::new(expr, LIKELY, format!("write `{needed}` for `{written}`"), edit::rename(expr, needed));
    Some(vec![candidate.saying(format!("`{written}` should be `{needed}`"), lesson).self_evident()])
}
