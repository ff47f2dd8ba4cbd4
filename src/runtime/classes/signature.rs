//! Parameters as `parameters` and `arity` report them.

use crate::syntax::Sym;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParamKind {
    Required,
    Optional,
    Rest,
    RequiredKeyword,
    Keyword,
    KeywordRest,
    NoKeywords,
    Block,
}

#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// As a lambda has them. A builtin's, a destructuring one and `it` have no name.
    pub params: Vec<(ParamKind, Option<Sym>)>,
}

impl Signature {
    pub fn anonymous(required: usize, rest: bool) -> Signature {
        let mut params = vec![(ParamKind::Required, None); required];
        params.extend(rest.then_some((ParamKind::Rest, None)));
        Signature { params }
    }

    /// `strict` is for methods and lambdas.
    pub fn arity(&self, strict: bool) -> i64 {
        let count = |wanted: ParamKind| self.params.iter().filter(|(kind, _)| *kind == wanted).count() as i64;
        let (required, needs_keywords) = (count(ParamKind::Required), count(ParamKind::RequiredKeyword) > 0);
        let optional_keywords = !needs_keywords && count(ParamKind::Keyword) + count(ParamKind::KeywordRest) > 0;
        let open = count(ParamKind::Rest) > 0 || (strict && (count(ParamKind::Optional) > 0 || optional_keywords));
        let least = required + i64::from(needs_keywords);
        if open { -least - 1 } else { least }
    }
}
