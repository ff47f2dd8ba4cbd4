//! A signature as `parameters` lists it, and as a Method's `inspect` writes it.

use crate::runtime::{ParamKind, Signature, Value};
use crate::syntax::{Sym, sym};

/// Unless it is `strict`, as a method or a lambda is, no positional parameter is required.
pub fn parameters(signature: &Signature, strict: bool) -> Value {
    let entry = |&(kind, name): &(ParamKind, Option<Sym>)| {
        let kind = match kind {
            ParamKind::Required if strict => sym!("req"),
            ParamKind::Required | ParamKind::Optional => sym!("opt"),
            ParamKind::Rest => sym!("rest"),
            ParamKind::RequiredKeyword => sym!("keyreq"),
            ParamKind::Keyword => sym!("key"),
            ParamKind::KeywordRest => sym!("keyrest"),
            ParamKind::NoKeywords => sym!("nokey"),
            ParamKind::Block => sym!("block"),
        };
        Value::array(std::iter::once(kind).chain(name).map(Value::from).collect())
    };
    Value::array(signature.params.iter().map(entry).collect())
}

/// `a, b=..., *c, d:, &e`
pub fn parameter_text(signature: &Signature) -> String {
    let write = |&(kind, name): &(ParamKind, Option<Sym>)| {
        let name = name.map_or("", Sym::as_str).trim_start_matches(['*', '&']);
        match kind {
            ParamKind::Required if name.is_empty() => "_".into(),
            ParamKind::Required => name.into(),
            ParamKind::Optional => format!("{name}=..."),
            ParamKind::Rest => format!("*{name}"),
            ParamKind::RequiredKeyword => format!("{name}:"),
            ParamKind::Keyword => format!("{name}: ..."),
            ParamKind::KeywordRest => format!("**{name}"),
            ParamKind::NoKeywords => "**nil".into(),
            ParamKind::Block => format!("&{name}"),
        }
    };
    let text = signature.params.iter().map(write).collect::<Vec<String>>().join(", ");
    text.strip_suffix("*, **, &").map_or(text.clone(), |leading| format!("{leading}..."))
}
