//! The stack as Ruby prints it, and the report of an uncaught exception.

use super::dispatch::Running;
use super::env::Env;
use super::files::is_library;
use super::{Call, ClassId, Hash, Res, Value, Vm, class};
use crate::syntax::{Sym, sym};
use crate::trace::Site;

/// Many trial edits recurse without end, and nobody reads their backtraces, so these stop short.
const TRIAL_LOCATIONS: usize = 40;

/// One line of a backtrace. Its text is made only if someone reads it.
#[derive(Clone, Copy)]
pub struct Location {
    pub site: Site,
    pub label: Label,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label {
    pub owner: Option<ClassId>,
    /// A method's name, or the likes of `<main>`.
    pub name: Sym,
    /// How many blocks deep in it.
    pub levels: u16,
}

impl Label {
    pub(super) fn method(owner: ClassId, name: Sym) -> Label {
        Label { owner: Some(owner), name, levels: 0 }
    }

    pub(super) fn of(env: &Env) -> Label {
        let home = env.home();
        let levels = env.scopes().filter(|scope| scope.unit.is_block()).count() as u16;
        match &home.method {
            Some(method) => Label { owner: Some(method.owner), name: method.name, levels },
            None => Label { owner: None, name: home.unit.name, levels },
        }
    }
}

impl Vm {
    /// The stack, innermost first. A library shows as a builtin does: one line, at its caller's place.
    pub fn locations(&self) -> Vec<Location> {
        let mut site = self.site;
        let location = |activation: &super::dispatch::Activation| {
            let inner = std::mem::replace(&mut site, activation.site);
            match &activation.running {
                Running::Code(env) if !is_library(env.unit.site) => {
                    Some(Location { site: inner, label: Label::of(env) })
                }
                _ if is_library(site) => None,
                Running::Code(env) => env.method.is_some().then(|| Location { site, label: Label::of(env) }),
                Running::Builtin(owner, name) => Some(Location { site, label: Label::method(*owner, *name) }),
                Running::NativeBlock => None,
            }
        };
        let most = if self.options().trial.is_some() { TRIAL_LOCATIONS } else { usize::MAX };
        self.stack.iter().rev().filter_map(location).take(most).collect()
    }

    /// `block in Array#inject`
    pub fn label_text(&self, label: Label) -> String {
        let lasting = |id: ClassId| self.module(id).name.filter(|name| !name.as_str().starts_with("#<"));
        let owner = label.owner.and_then(|owner| match &self.module(owner).attached {
            Some(attached) => Some(format!("{}.", lasting(attached.as_module()?)?)),
            None => Some(format!("{}#", lasting(owner)?)),
        });
        let block = match label.levels {
            0 => String::new(),
            1 => "block in ".into(),
            levels => format!("block ({levels} levels) in "),
        };
        format!("{block}{}{}", owner.unwrap_or_default(), label.name)
    }

    pub fn backtrace_line(&self, location: &Location) -> String {
        format!("{}:in '{}'", self.place(location.site), self.label_text(location.label))
    }

    /// `Exception#message`, by calling it.
    pub fn message_of(&mut self, exception: &Value) -> Res<String> {
        let message = self.send(exception, sym!("message"), &[])?;
        Ok(self.try_to_str(&message)?.map(|text| text.text()).unwrap_or_default())
    }

    /// The builtin `detailed_message`, without highlighting: `message (Class)`.
    pub fn detailed_message(&mut self, exception: &Value) -> Res<String> {
        let (message, class) = (self.message_of(exception)?, self.class_of(exception));
        let name = self.module_name(class);
        Ok(match message.split_once('\n') {
            _ if message.is_empty() && class == class::RUNTIME_ERROR => "unhandled exception".into(),
            _ if message.is_empty() => name,
            _ if self.module(class).name.is_none() => message,
            Some((first, rest)) => format!("{first} ({name})\n{rest}"),
            None => format!("{message} ({name})"),
        })
    }

    /// What Ruby prints for an uncaught exception: its full message, with "Did you mean?" under the first line.
    pub(super) fn last_words(&mut self, exception: &Value) -> Res<String> {
        let report = self.full_message(exception)?;
        let suggestions = self.corrections(exception);
        let Some((headline, rest)) = report.split_once('\n').filter(|_| !suggestions.is_empty()) else {
            return Ok(report);
        };
        Ok(format!("{headline}\nDid you mean?  {}\n{rest}", suggestions.join("\n               ")))
    }

    /// `Exception#full_message`, causes included.
    pub fn full_message(&mut self, exception: &Value) -> Res<String> {
        let mut seen: Vec<Value> = Vec::new();
        let (mut report, mut next) = (String::new(), Some(exception.clone()));
        while let Some(exception) = next.filter(|next| !next.is_nil() && !seen.iter().any(|known| known.same(next))) {
            report += &self.report_one(&exception)?;
            next = exception.as_exception().and_then(|raised| raised.cause());
            seen.push(exception);
        }
        Ok(report)
    }

    fn report_one(&mut self, exception: &Value) -> Res<String> {
        const HEAD: usize = 8;
        const TAIL: usize = 4;
        let backtrace = exception.as_exception().map(|raised| raised.backtrace(self)).and_then(|all| all.as_array());
        let lines = backtrace.map(|all| all.to_vec()).unwrap_or_default();
        let lines: Vec<String> = lines.iter().filter_map(Value::as_str).map(|line| line.text()).collect();
        let detail = self.overridden_detail(exception)?.map_or_else(|| self.detailed_message(exception), Ok)?;
        let place = lines.first().map_or(self.file_and_line(Site(0)).0, String::as_str);
        let mut report = format!("{place}: {}\n", detail.strip_suffix('\n').unwrap_or(&detail));
        let shorten = self.is_a(exception, class::SYSTEM_STACK_ERROR) && lines.len() > HEAD + TAIL + 6;
        for (index, line) in lines.iter().enumerate().skip(1) {
            if !shorten || index <= HEAD || index >= lines.len() - TAIL {
                report += &format!("\tfrom {line}\n");
            } else if index == HEAD + 1 {
                report += &format!("\t ... {} levels...\n", lines.len() - HEAD - TAIL - 1);
            }
        }
        Ok(report)
    }

    fn overridden_detail(&mut self, exception: &Value) -> Res<Option<String>> {
        let name = sym!("detailed_message");
        if self.find_method(exception.lookup_class(), name).is_none_or(|method| method.is_builtin()) {
            return Ok(None);
        }
        let options = [Hash::from_pairs(self, [(sym!("highlight").into(), Value::FALSE)])?.into()];
        let detail = self.dispatch(&Call { keywords: true, ..Call::new(exception, name, &options) })?;
        Ok(detail.as_str().map(|text| text.text()))
    }
}
