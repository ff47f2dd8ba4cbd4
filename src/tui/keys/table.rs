//! Every command: its name in the config, its default keys, and its line in the help.

pub struct Binding {
    pub command: Command,
    pub group: Group,
    /// Users' configs hold these names, so none is ever renamed or removed.
    pub name: &'static str,
    pub keys: &'static [&'static str],
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Time,
    Ask,
    Panes,
    Program,
}

impl Group {
    pub const ALL: [Group; 4] = [Group::Time, Group::Ask, Group::Panes, Group::Program];

    pub fn title(self) -> &'static str {
        match self {
            Group::Time => "Move through the run",
            Group::Ask => "Ask about it",
            Group::Panes => "Look around",
            Group::Program => "Edit and leave",
        }
    }
}

macro_rules! commands {
    ($($group:ident { $($command:ident $name:literal $keys:tt $help:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command {
            $($($command,)*)*
        }

        pub const BINDINGS: &[Binding] = &[$($(
            Binding { command: Command::$command, group: Group::$group, name: $name, keys: &$keys, help: $help },
        )*)*];
    };
}

commands! {
    Time {
        Step "step" ["right", "l", "s"] "one step on",
        StepBack "step-back" ["left", "h", "S"] "one step back",
        Iteration "iteration" ["]"] "next iteration",
        IterationBack "iteration-back" ["["] "previous iteration",
        Over "over" ["n"] "step over a call",
        OverBack "over-back" ["N"] "step back over a call",
        Out "out" ["f"] "out to the return",
        OutBack "out-back" ["F"] "back to the call",
        First "first" ["g", "home"] "first step",
        Last "last" ["G", "end"] "last step",
        Continue "continue" ["c"] "on to a breakpoint or fault",
        ContinueBack "continue-back" ["C"] "back to one",
        Change "change" ["m"] "next change of a variable",
        ChangeBack "change-back" ["M"] "its previous change",
        Undo "undo" ["backspace"] "undo the last jump",
        Play "play" ["space"] "play or pause",
    }
    Ask {
        Why "why" ["w"] "why: where a value came from",
        Fix "fix" ["x"] "try the fix, or go back",
        Evaluate "evaluate" [":"] "evaluate Ruby at this step",
        Watch "watch" ["+"] "pin or unpin a watch",
        Search "search" ["/"] "search values and output",
        Match "match" [";"] "next match of the search",
        MatchBack "match-back" [","] "previous match",
        Folds "folds" ["i"] "list all folds and iterators",
        Examples "examples" ["r"] "list the examples' results",
        Pipeline "pipeline" ["p"] "pipeline view of a chain",
        View "view" ["v"] "open the value as a tree",
        Copy "copy" ["y"] "copy the value or table",
        Breakpoint "breakpoint" ["b"] "breakpoint on this line",
    }
    Panes {
        Focus "focus" ["tab"] "next pane",
        FocusBack "focus-back" ["shift-tab"] "previous pane",
        Up "up" ["up", "k"] "select the row above",
        Down "down" ["down", "j"] "select the row below",
        PageUp "page-up" ["pageup"] "a page up",
        PageDown "page-down" ["pagedown"] "a page down",
        Cell "cell" [">", "shift-right"] "next cell of the row",
        CellBack "cell-back" ["<", "shift-left"] "previous cell of the row",
        Choose "choose" ["enter"] "expand, or jump there",
        Zoom "zoom" ["z"] "enlarge the pane, or undo",
        Close "close" ["esc"] "close, cancel or deselect",
    }
    Program {
        Edit "edit" ["e"] "edit the snippet",
        Run "run" ["ctrl-r", "f5"] "run again, or run the pad",
        Save "save" ["ctrl-s"] "save the pad to a file",
        Samples "samples" ["o"] "the samples and the pad",
        Theme "theme" ["t"] "next theme",
        Help "help" ["?", "f1"] "this help",
        Suspend "suspend" ["ctrl-z"] "suspend; fg resumes",
        Quit "quit" ["q"] "quit",
    }
}
