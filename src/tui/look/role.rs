//! The things that a theme can style, and their dotted scopes.

macro_rules! roles {
    ($($role:ident $scope:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role {
            $($role,)*
        }

        /// By [`Role`]. Users' themes hold these names, so none is ever renamed or removed.
        pub const SCOPES: &[&str] = &[$($scope,)*];
    };
}

roles! {
    Screen "ui",
    Bar "ui.bar",
    Brand "ui.brand",
    Border "ui.border",
    FocusedBorder "ui.border.focused",
    Title "ui.title",
    FocusedTitle "ui.title.focused",
    Plain "ui.text",
    Strong "ui.strong",
    Muted "ui.muted",
    Key "ui.key",
    Code "ui.code",
    Cursor "ui.cursor",
    CursorCell "ui.cursor.cell",
    Step "step",
    StepLine "step.line",
    StepExpression "step.expression",
    StepPartner "step.partner",
    LineNumber "source.number",
    Skipped "source.skipped",
    Inline "source.inline",
    Breakpoint "source.breakpoint",
    Name "value.name",
    Nil "value.nil",
    Changed "value.changed",
    Shared "value.shared",
    Future "value.future",
    Good "status.good",
    Warning "status.warning",
    Bad "status.bad",
    BadRow "status.bad.row",
    Added "diff.added",
    Removed "diff.removed",
    TimelinePast "timeline.past",
    TimelineFuture "timeline.future",
    Keyword "syntax.keyword",
    Method "syntax.method",
    Constant "syntax.constant",
    Variable "syntax.variable",
    Member "syntax.variable.member",
    String "syntax.string",
    Symbol "syntax.symbol",
    Number "syntax.number",
    Punctuation "syntax.punctuation",
    Comment "syntax.comment",
}

/// A scope and then its parents: `a.b.c`, `a.b`, `a`. The bare `ui` is the whole screen's, and nobody's parent.
pub fn lineage(scope: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(scope), |scope| Some(scope.rsplit_once('.')?.0).filter(|parent| *parent != "ui"))
}

pub fn is_scope(name: &str) -> bool {
    SCOPES.iter().any(|scope| lineage(scope).any(|known| known == name))
}
