//! The keys that matter now, most useful first, spelt as the user has bound them.

use ratatui::text::Line;

use crate::tui::keys::Command::{self, *};
use crate::tui::look::{Look, Role};
use crate::tui::state::{App, Message, Pane, Panel, Replay, Screen};
use crate::tui::text;

type Hints = &'static [(&'static [Command], &'static str)];

const STEP: (&[Command], &str) = (&[StepBack, Step], "step");
const ITERATION: (&[Command], &str) = (&[IterationBack, Iteration], "iteration");
const PANE: (&[Command], &str) = (&[Focus], "pane");
const CLOSE: (&[Command], &str) = (&[Close], "close");
const ROW: &[Command] = &[Up, Down];
const CELL: (&[Command], &str) = (&[CellBack, Cell], "cell");
const HELP_AND_QUIT: Hints = &[(&[Help], "help"), (&[Quit], "quit")];

/// As many as fit. Help and the way out are never left off.
pub fn line(app: &App, width: usize) -> Line<'static> {
    let (wanted, always) = match app.screen {
        _ if app.help.is_some() => (&[(ROW, "scroll")][..], &[CLOSE][..]),
        Screen::Pad => (IN_THE_PAD, &[][..]),
        Screen::Start => (at_start(app), HELP_AND_QUIT),
        Screen::Debugger => (app.replay.as_ref().map_or(WITHOUT_A_RUN, |replay| in_replay(app, replay)), HELP_AND_QUIT),
    };
    let spell = |hints: Hints| hints.iter().filter_map(|(commands, label)| hint(app, commands, label));
    let mut room = (width + 1).saturating_sub(spell(always).map(|hint| text::line_width(&hint)).sum());
    let fitting =
        spell(wanted).take_while(|hint| room.checked_sub(text::line_width(hint)).map(|left| room = left).is_some());
    let mut line: Line = fitting.chain(spell(always)).flat_map(|hint| hint.spans).collect();
    if let Some(indent) = line.spans.first_mut() {
        *indent = text::spaces(1);
    }
    line
}

const IN_THE_PAD: Hints = &[(&[Run], "run"), (&[Save], "save"), (&[Close], "back")];
const WITHOUT_A_RUN: Hints = &[(&[Edit], "edit"), (&[Samples], "samples")];

fn at_start(app: &App) -> Hints {
    match app.document {
        Some(_) => &[(ROW, "choose"), (&[Choose], "open"), (&[Focus], "pad"), (&[Close], "back"), (&[Theme], "theme")],
        None => &[(ROW, "choose"), (&[Choose], "open"), (&[Focus], "pad"), (&[Theme], "theme")],
    }
}

fn in_replay(app: &App, replay: &Replay) -> Hints {
    match (&app.message, &replay.panel) {
        (Some(Message::Answer { .. }), _) => {
            &[(&[Watch], "pin as a watch"), (&[Copy], "copy"), (&[Evaluate], "eval"), STEP]
        }
        (Some(Message::Match { .. }), _) => {
            &[(&[Match], "next match"), (&[MatchBack], "previous"), (&[Undo], "undo"), STEP]
        }
        _ if replay.playing => &[(&[Play], "pause")],
        (_, Some(panel)) => in_panel(replay, panel),
        (_, None) => in_pane(replay),
    }
}

fn in_panel(replay: &Replay, panel: &Panel) -> Hints {
    match panel {
        Panel::Sheet(sheet) => match sheet.hop(0) {
            Some((_, Some(_))) if replay.run.first_with_a_fix().is_some() => {
                &[(ROW, "follow"), (&[Choose], "go there"), (&[Fix], "try a fix"), CLOSE, (&[Zoom], "enlarge")]
            }
            Some(_) => &[(ROW, "follow"), (&[Choose], "go there"), CLOSE, (&[Zoom], "enlarge")],
            None if replay.mended.is_some() => {
                &[(&[Close], "step through it"), (&[Fix], "original"), (&[Copy], "copy the diff"), (ROW, "scroll")]
            }
            None => &[(ROW, "scroll"), (&[Copy], "copy"), CLOSE],
        },
        Panel::Folds => &[(ROW, "choose"), (&[Choose], "go there"), CLOSE],
        Panel::Examples => &[(ROW, "choose"), (&[Choose], "go there"), (&[Why], "why"), STEP, CLOSE],
        Panel::Pipeline(_) => &[(ROW, "element"), CELL, (&[Choose], "go there"), CLOSE, STEP, (&[Why], "why")],
        Panel::Value(..) => &[(ROW, "select"), (&[Choose], "expand"), (&[Why], "why"), (&[Copy], "copy"), CLOSE],
    }
}

fn in_pane(replay: &Replay) -> Hints {
    match replay.focus {
        Pane::Table => &[
            (ROW, "row"),
            CELL,
            (&[Choose], "go there"),
            (&[Why], "why"),
            (&[Copy], "copy"),
            PANE,
            (&[View], "tree"),
            (&[Pipeline], "pipeline"),
            (&[Folds], "all folds"),
            (&[Zoom], "enlarge"),
        ],
        Pane::Variables => &[
            (ROW, "select"),
            (&[Choose], "expand"),
            (&[Why], "why"),
            (&[ChangeBack, Change], "change"),
            PANE,
            (&[Copy], "copy"),
            (&[Watch], "watch"),
            (&[Zoom], "enlarge"),
        ],
        Pane::Frames => {
            &[(ROW, "select"), (&[Choose], "to its call"), (&[Evaluate], "eval there"), PANE, (&[Out], "out")]
        }
        Pane::Output => {
            &[(ROW, "select"), (&[Choose], "to where it printed"), PANE, (&[Zoom], "enlarge"), (&[Copy], "copy")]
        }
        _ if replay.cursor(Pane::Source).is_some() => {
            &[(&[Breakpoint], "breakpoint"), (&[Continue], "continue"), (&[Choose], "run to here"), STEP, PANE]
        }
        _ if !replay.trace().examples.is_empty() => &[
            STEP,
            ITERATION,
            (&[Why], "why"),
            (&[Examples], "examples"),
            (&[Edit], "edit"),
            PANE,
            (&[Evaluate], "eval"),
            (&[Over], "over"),
            (&[Out], "out"),
        ],
        _ => &[
            STEP,
            ITERATION,
            (&[Why], "why"),
            PANE,
            (&[Evaluate], "eval"),
            (&[Edit], "edit"),
            (&[Over], "over"),
            (&[Out], "out"),
            (&[Play], "play"),
            (&[Search], "search"),
            (&[Pipeline], "pipeline"),
            (&[Breakpoint], "breakpoint"),
            (&[Theme], "theme"),
        ],
    }
}

/// `None` when the user has left a command without a key.
pub fn hint(app: &App, commands: &[Command], label: &str) -> Option<Line<'static>> {
    let key = |command: &Command| Some(app.keymap.chords(*command).next()?.label(app.look.ascii));
    let keys: Vec<String> = commands.iter().map(key).collect::<Option<_>>()?;
    let are_arrows = keys.iter().all(|key| !key.is_ascii());
    Some(labelled(&app.look, &keys.join(if are_arrows { "" } else { " " }), label))
}

pub fn labelled(look: &Look, key: &str, label: &str) -> Line<'static> {
    vec![text::spaces(2), look.span(key, Role::Key), look.span(format!(" {label}"), Role::Muted)].into()
}
