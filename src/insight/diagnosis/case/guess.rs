//! The likeliest places for a mistake, from the record alone.

use super::Case;
use crate::insight::diagnosis::checks::Symptom;
use crate::insight::diagnosis::evidence::deepest_returned_by;
use crate::insight::diagnosis::expr::Expr;
use crate::insight::diagnosis::methods::{DECLARING, PRINTING};
use crate::insight::diagnosis::origin::Birth;
use crate::insight::diagnosis::{Finding, FindingKind, Hop, edits, symptom};
use crate::insight::narration::quote;
use crate::source::Span;
use crate::trace::{Compared, Event, Exit};

impl<'t> Case<'t> {
    /// A finding for a failure that no edit mends. It only suspects.
    pub fn guess(&self) -> Option<Finding> {
        self.forbidden_word()
            .or_else(|| self.accidental_return())
            .or_else(|| self.suspect(self.likely_places().into_iter().next()?))
    }

    pub fn suspect(&self, place: Hop) -> Option<Finding> {
        // A keyword or a method's name alone says too little.
        let source = self.trace.source(place.file);
        let is_one_word = !source.slice(place.span).contains([' ', '.', '(', '[']);
        let line = source.slice(source.line_span(place.line)).split(" # ").next().unwrap_or_default();
        let code = quote(if is_one_word { line.trim() } else { source.slice(place.span) });
        let why_not = symptom::why_not(self.trace, self.check).map(|hop| format!(" {}", hop.text)).unwrap_or_default();
        let explanation = format!(
            "{}{why_not} No small edit mends that, so the cause is not certain. {code} on line {} is the likeliest place.",
            self.consequence(),
            place.line
        );
        let origin = Hop { text: "the likeliest place".into(), ..place };
        let from = origin.step;
        Some(self.concluded(
            Finding::new(FindingKind::WrongValue, format!("{code} is a suspect"), explanation, origin),
            from,
        ))
    }

    /// Some tests read the source file as text, to forbid a word in it.
    fn forbidden_word(&self) -> Option<Finding> {
        let mismatch = self.check.mismatch().filter(|it| it.subject == Compared::Absence)?;
        let word = mismatch.phrase.split('"').nth(1)?;
        let text = self.trace.text_of(mismatch.got?.datum, self.miss.step, u32::MAX)?;
        let root = self.code.iter().find(|it| it.parent().is_none() && it.source().text().trim() == text.trim())?;
        let in_code = self.code.iter().find(|it| it.file == root.file && it.method() == word).and_then(|it| it.call());
        let start =
            in_code.map(|call| call.name_span.start).or_else(|| Some(root.source().text().find(word)? as u32))?;
        let origin =
            Hop::within(*root, Span { start, end: start + word.len() as u32 }, self.miss.step, "the test forbids this");
        let explanation = format!(
            "This test reads your file as text, and fails if `{word}` is anywhere in it: in code that never runs, or even in a comment."
        );
        Some(
            Finding::new(
                FindingKind::WrongValue,
                format!("`{word}` is not allowed in this file"),
                explanation,
                origin.clone(),
            )
            .through([origin]),
        )
    }

    /// The method's last expression, when its value is plainly not an answer.
    fn accidental_return(&self) -> Option<Finding> {
        let mismatch = self.check.mismatch()?;
        let got = mismatch.got.filter(|got| Some(self.trace.class_name(got.datum)) != self.wanted_class());
        let entry = symptom::returning_call(self.trace, self.check, got?)?;
        let (tail, step) = deepest_returned_by(self.trace, self.trace.last_step_of(entry));
        let is_an_accident = Birth::of(self.trace, got?).is_some_and(|birth| birth.is_accident());
        let lesson =
            edits::last_value_lesson(self, tail).filter(|_| is_an_accident || tail.method().contains("each"))?;
        let title = format!("`{}` returns the wrong thing", tail.definition()?.defined_name()?);
        let origin = Hop::at(tail, step, "the method returns the value of this");
        let finding = Finding::new(FindingKind::WrongReturn, title, format!("{lesson} {}", self.consequence()), origin);
        Some(self.concluded(finding, step))
    }

    /// Statements that work something out, the likeliest first.
    pub fn likely_places(&self) -> Vec<Hop> {
        let is_a_place = |expr: &&Expr| expr.is_statement() && expr.body().is_none() && !self.only_hands_on(**expr);
        let mut places: Vec<Expr> = self.exprs.iter().filter(is_a_place).copied().collect();
        let is_endless = matches!(self.miss.symptom, Symptom::Endless);
        let weight = |&expr: &Expr| {
            let is_a_frame =
                expr.condition().is_some() && !expr.is_one_line() || expr.block().is_some_and(|it| !it.is_one_line());
            let is_passed_over = if is_endless { !expr.is_loop() } else { is_a_frame };
            (self.distance(expr) / 10, is_passed_over, std::cmp::Reverse(self.moment(expr)))
        };
        places.sort_by_cached_key(weight);
        let hop = |expr: Expr| Hop::at(expr, self.moment(expr).unwrap_or(self.miss.step), "this had a part in it");
        let kept_out = symptom::why_not(self.trace, self.check).filter(|hop| self.is_own(hop));
        kept_out
            .into_iter()
            .chain(self.idle_guards().into_iter().chain(self.fruitless_search()).chain(places).map(hop))
            .collect()
    }

    /// The test in a loop that never let its `return` run, when what came back is the answer for finding nothing.
    fn fruitless_search(&self) -> Option<Expr<'t>> {
        let fallback = Birth::of(self.trace, self.check.mismatch()?.got?)?.expr;
        let walk =
            fallback.statement().neighbours().0.filter(|it| fallback.is_literal() && it.loop_body().is_some())?;
        let never_returned = |choice: &Expr| choice.descendants().any(|it| it.is_jump() && !self.has_run(it));
        walk.loop_body()?
            .descendants()
            .filter(|it| it.condition().is_some() && self.has_run(*it))
            .filter(never_returned)
            .last()
    }

    /// Where a wanted exception should have been raised: the guards that let the last call through, or else its start.
    fn idle_guards(&self) -> Vec<Expr<'t>> {
        let Some(entry) = self.unraised_error().and(symptom::entries(self.trace, self.check).last()) else {
            return Vec::new();
        };
        let steps = self.trace.frame(entry).start..=self.trace.last_step_of(entry);
        let ran = steps.map(|step| Expr::of_step(self.trace, step).statement());
        let is_a_guard = |it: &Expr| {
            it.condition().is_some() && it.descendants().any(|part| matches!(part.method(), "raise" | "fail"))
        };
        let start = self
            .trace
            .callee(entry)
            .body
            .and_then(|site| Expr::at(self.trace, site).code()?.statements().first().copied());
        ran.filter(is_a_guard).take(1).chain(start).collect()
    }

    /// Whether a hop points at the user's own code, and not at a test.
    pub fn is_own(&self, hop: &Hop) -> bool {
        self.code.iter().any(|expr| expr.file == hop.file && expr.span().start == hop.span.start)
            || self.code.iter().any(|expr| expr.file == hop.file && expr.is_statement() && expr.line() == hop.line)
    }

    /// `total`, `return total`, `i += 1`, `require "set"`.
    fn only_hands_on(&self, statement: Expr) -> bool {
        let is_counting = statement.assigned().is_some_and(|it| it.sides().map_or(it, |(_, step)| step).text() == "1");
        let is_a_start = statement.assigned().is_some_and(|it| it.is_empty_literal() || it.text() == "0");
        let is_shown = PRINTING.has(statement.method()) || statement.is_jump();
        let value = if is_shown { statement.children().next() } else { Some(statement) };
        let returns = |step| matches!(self.trace.step(step).event, Event::Return(Exit::Normal));
        let is_a_declaration = statement.definition().is_none() && DECLARING.has(statement.method());
        let is_alone = statement.neighbours().0.is_none() && self.moment(statement).is_some_and(returns);
        is_counting || is_a_start || is_a_declaration || (value.is_some_and(|it| it.variable().is_some()) && !is_alone)
    }
}
