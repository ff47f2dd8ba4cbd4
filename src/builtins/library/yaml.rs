//! The events of a YAML text, from which `yaml.rb` builds its values.

use yaml_rust2::parser::{Event, Parser, Tag};
use yaml_rust2::scanner::TScalarStyle;

use crate::runtime::{Call, Res, Value, Vm};

/// `Foldstep.yaml_events(text)`: for each event its kind, its anchor or 0, its tag, and a scalar's text.
pub fn events(vm: &mut Vm, call: &Call) -> Res {
    let text = vm.to_str(&call.args[0])?.text();
    let mut parser = Parser::new_from_str(text.trim_start_matches('\u{feff}'));
    let mut events = Vec::new();
    loop {
        vm.tick()?;
        // Psych's own message cannot be had from another parser.
        let (event, _) = parser.next_token().map_err(|error| vm.unsupported(format!("malformed YAML ({error})")))?;
        events.push(match event {
            Event::StreamEnd => return Ok(Value::array(events)),
            Event::Scalar(text, TScalarStyle::Plain, anchor, tag) => described("plain", anchor, tag, &text),
            Event::Scalar(text, _, anchor, tag) => described("quoted", anchor, tag, &text),
            Event::Alias(anchor) => described("alias", anchor, None, ""),
            Event::SequenceStart(anchor, tag) => described("sequence", anchor, tag, ""),
            Event::MappingStart(anchor, tag) => described("mapping", anchor, tag, ""),
            Event::SequenceEnd | Event::MappingEnd => described("end", 0, None, ""),
            _ => continue,
        });
    }
}

fn described(kind: &str, anchor: usize, tag: Option<Tag>, text: &str) -> Value {
    let tag = tag.map_or(Value::NIL, |tag| Value::str(tag.suffix));
    Value::array(vec![Value::str(kind), (anchor as i64).into(), tag, Value::str(text)])
}
