//! Recognises code in another language, which deserves a better message than a syntax error.

use super::error::Cause;
use super::input::Draft;

/// For each language, lines that Ruby does not have: how one starts, and how it ends.
const SIGNS: [(&str, &[(&str, &str)]); 10] = [
    ("PHP", &[("<?php", ""), ("foreach (", "{"), ("echo ", ";"), ("$", ";")]),
    ("HTML or ERB", &[("<!DOCTYPE", ""), ("<!doctype", ""), ("<html", ""), ("<div", ""), ("<%", ""), ("</", ">")]),
    ("C or C++", &[("#include <", ">"), ("int main(", ""), ("printf(", ";"), ("std::", ";"), ("using namespace", ";")]),
    (
        "Java or C#",
        &[
            ("public class ", ""),
            ("public static ", ""),
            ("System.out.", ";"),
            ("import java", ";"),
            ("using System", ";"),
        ],
    ),
    ("Go", &[("package ", ""), ("func ", "{"), ("fmt.Print", "")]),
    ("Rust", &[("fn ", "{"), ("pub fn ", "{"), ("let mut ", ";"), ("println!(", ";"), ("use std::", ";")]),
    (
        "Elixir",
        &[("defmodule ", " do"), ("def ", " do"), ("defp ", ""), ("|> ", ""), ("IO.inspect", ""), ("Enum.", "")],
    ),
    (
        "JavaScript",
        &[
            ("const ", ""),
            ("let ", ""),
            ("var ", ""),
            ("const ", ";"),
            ("let ", ";"),
            ("var ", ";"),
            ("function ", ""),
            ("function ", "{"),
            ("console.log(", ""),
            ("", "=> {"),
        ],
    ),
    (
        "Python",
        &[
            ("def ", ":"),
            ("for ", ":"),
            ("if ", ":"),
            ("elif ", ":"),
            ("else:", ""),
            ("while ", ":"),
            ("class ", ":"),
            ("from ", ""),
            ("import ", ""),
            ("print(", ")"),
        ],
    ),
    ("a shell script", &[("#!/bin/", "sh"), ("#!/usr/bin/env ", "sh"), ("echo ", ""), ("fi", "fi"), ("done", "done")]),
];

const LINES_JUDGED: usize = 100;

pub fn check(draft: &Draft) -> Result<(), Cause> {
    let lines = || draft.text.lines().map(str::trim).take(LINES_JUDGED);
    // Someone who closes with `end` is writing Ruby, whatever habits they bring.
    let has_end = draft.text.lines().any(|line| line.trim() == "end");
    let candidates = SIGNS.iter().filter(|(language, _)| !has_end || *language == "Elixir");
    let scored = candidates.map(|(language, signs)| {
        let shown =
            |line: &str| signs.iter().filter(|(start, end)| line.starts_with(start) && line.ends_with(end)).count();
        let first = lines().position(|line| shown(line) > 0).unwrap_or(0);
        (lines().map(shown).sum::<usize>(), language, first + 1)
    });
    match scored.rev().max_by_key(|&(count, ..)| count) {
        Some((count, language, line)) if count >= 2 && !draft.is_valid() => {
            Err(Cause::OtherLanguage { language: (*language).into(), line })
        }
        _ => Ok(()),
    }
}
