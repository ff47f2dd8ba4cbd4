//! Copies an object into the trace the first time that a step sees it, with everything that it holds.

use super::object::Body;
use super::{Appearance, Encoding, Obj, Piece, ProcKind, Value, ivars, read_ahead};
use crate::runtime::Vm;
use crate::syntax::Sym;
use crate::trace::{Change, Datum, Handle, ObjectId, Part, Run, Shape, Stamp};

/// Objects that have an id, but whose contents are not in the trace yet.
type Waiting = smallvec::SmallVec<[(Obj, ObjectId, Option<Appearance>); 2]>;

impl Vm {
    /// Makes sure that the trace knows a value's object.
    #[inline(always)]
    pub(in crate::runtime) fn sight(&mut self, value: &Value) {
        if let Value::Obj(_, object) = value
            && object.traced().is_none()
        {
            self.sight_object(object);
        }
    }

    #[inline(never)]
    pub(in crate::runtime) fn sight_object(&mut self, object: &Obj) -> ObjectId {
        let mut waiting = Waiting::new();
        let id = self.identify(object, &mut waiting);
        while let Some((object, id, appearance)) = waiting.pop() {
            let body = self.copy_body(&object, appearance, &mut waiting);
            self.recorder.trace.set_initial(id, body);
            self.copy_other_parts(&object, id, &mut waiting);
        }
        id
    }

    fn identify(&mut self, object: &Obj, waiting: &mut Waiting) -> ObjectId {
        if let Some(id) = object.traced() {
            return id;
        }
        let appearance = match object.body() {
            Body::Native(contents) => Some(contents.appearance()),
            Body::Big(n) if n.bits() > 100_000 => Some(Appearance::Text(format!("(an Integer of {} bits)", n.bits()))),

            Body::Module(module) => Some(Appearance::Text(self.module_name(*module))),
            _ if self.main.as_obj().is_some_and(|main| main.same(object)) => Some(Appearance::Text("main".into())),
            _ => None,
        };
        let class = self.class_symbol(self.real_class(object.class()));
        let id = self.recorder.trace.push_object(shape(object.body(), appearance.as_ref()), class);
        object.set_traced(id);
        match object.body() {
            // Most new objects are strings, and these need no turn in the queue.
            Body::Str(text) if object.ivar_cell().is_none() => {
                let bytes = self.recorder.trace.push_text(&text.borrow().bytes);
                self.recorder.trace.set_initial(id, bytes);
            }
            _ => waiting.push((object.clone(), id, appearance)),
        }
        id
    }

    fn copy_value(&mut self, value: &Value, waiting: &mut Waiting) -> Stamp {
        if let Value::Obj(_, object) = value {
            self.identify(object, waiting);
        }
        self.recorder.push(value)
    }

    /// The live value takes its new handle, so that its path shows how it got into the object.
    fn copy_held(&mut self, value: &mut Value, waiting: &mut Waiting) {
        let stamp = self.copy_value(value, waiting);
        value.set_stamp(stamp);
    }

    fn copy_elements(&mut self, items: &mut [Value], waiting: &mut Waiting) {
        let is_long = items.len() > read_ahead::LONG;
        for batch in items.chunks_mut(read_ahead::BATCH) {
            if is_long {
                read_ahead::objects(batch);
            }
            batch.iter_mut().for_each(|item| self.copy_held(item, waiting));
        }
    }

    fn copy_datum(&mut self, datum: Datum) {
        self.recorder.trace.push_datum(datum);
    }

    fn copy_body(&mut self, object: &Obj, appearance: Option<Appearance>, waiting: &mut Waiting) -> Run {
        let first = self.recorder.trace.next_handle();
        match (object.body(), appearance) {
            (_, Some(Appearance::Text(text))) => return self.recorder.trace.push_text(text.as_bytes()),
            (_, Some(Appearance::Template(pieces))) => self.copy_template(pieces, waiting),
            (Body::Str(text), _) => return self.recorder.trace.push_text(&text.borrow().bytes),
            (Body::Big(n), _) => return self.recorder.trace.push_text(&n.to_signed_bytes_le()),
            (Body::Array(items), _) => match items.try_borrow_mut() {
                Ok(mut items) => self.copy_elements(items.live_mut(), waiting),
                Err(_) => items.borrow().live().iter().for_each(|item| _ = self.copy_value(item, waiting)),
            },
            (Body::Hash(table) | Body::Set(table), _) => {
                for entry in &mut table.borrow_mut().entries {
                    match entry {
                        Some(entry) => [&mut entry.key, &mut entry.value].map(|half| self.copy_held(half, waiting)),
                        None => [Datum::Absent; 2].map(|gap| self.copy_datum(gap)),
                    };
                }
            }
            (Body::Fields(data), _) => {
                for (name, value) in data.members.names.iter().zip(&mut *data.values.borrow_mut()) {
                    self.copy_datum(Datum::Sym(*name));
                    self.copy_held(value, waiting);
                }
            }
            (Body::Range(range), _) => {
                let ends = range.get().map_or([Value::NIL; 2], |range| [range.from.clone(), range.to.clone()]);
                ends.iter().for_each(|end| _ = self.copy_value(end, waiting));
            }
            (Body::Exception(data), _) => _ = self.copy_value(&data.message.borrow(), waiting),
            (Body::Proc(data), _) => match &data.kind {
                ProcKind::Code { unit, env } if self.records(unit.site) => {
                    self.copy_datum(Datum::Int(unit.site.0.into()));
                    self.copy_datum(Datum::Int(env.frame.get().into()));
                }
                ProcKind::Symbol(name) => self.copy_datum(Datum::Sym(*name)),
                _ => {}
            },
            _ => {}
        }
        self.recorder.trace.run_since(first)
    }

    fn copy_template(&mut self, pieces: Vec<Piece>, waiting: &mut Waiting) {
        let mut text = String::new();
        for piece in pieces {
            match piece {
                Piece::Text(more) => text += &more,
                Piece::Value(value) => {
                    self.copy_datum(Datum::Sym(Sym::new(&std::mem::take(&mut text))));
                    self.copy_value(&value, waiting);
                }
            }
        }
        self.copy_datum(Datum::Sym(Sym::new(&text)));
    }

    fn copy_other_parts(&mut self, object: &Obj, id: ObjectId, waiting: &mut Waiting) {
        if let Some(ivars) = object.ivar_cell() {
            let first = self.recorder.trace.next_handle();
            for (name, value) in ivars.borrow_mut().iter_mut().filter(|(name, _)| ivars::is_visible(*name)) {
                self.copy_datum(Datum::Sym(*name));
                self.copy_held(value, waiting);
            }
            self.begin_part(id, Part::Ivars, first);
        }
        if let Body::Hash(table) = object.body()
            && !table.borrow().default.is_nil()
        {
            let first = self.recorder.trace.next_handle();
            self.copy_held(&mut table.borrow_mut().default, waiting);
            self.begin_part(id, Part::Default, first);
        }
    }

    fn begin_part(&mut self, object: ObjectId, part: Part, first: Handle) {
        let trace = &mut self.recorder.trace;
        let inserted = trace.run_since(first);
        if inserted.len > 0 {
            trace.push_change(Change { step: trace.len(), object, part, initial: true, at: 0, removed: 0, inserted });
        }
    }
}

fn shape(body: &Body, appearance: Option<&Appearance>) -> Shape {
    match (body, appearance) {
        (_, Some(Appearance::Text(_))) => Shape::Text,
        (_, Some(Appearance::Template(_))) => Shape::Template,
        (Body::Str(text), _) => Shape::String { binary: text.borrow().encoding == Encoding::Binary },
        (Body::Big(_), _) => Shape::Integer,
        (Body::Array(_), _) => Shape::Array,
        (Body::Hash(_), _) => Shape::Hash,
        (Body::Set(_), _) => Shape::Set,
        (Body::Fields(data), _) if data.members.data => Shape::Data,
        (Body::Fields(_), _) => Shape::Struct,
        (Body::Range(range), _) => Shape::Range { exclusive: range.get().is_some_and(|range| range.exclusive) },
        (Body::Proc(data), _) => Shape::Proc { lambda: data.lambda },
        (Body::Exception(_), _) => Shape::Exception,
        _ => Shape::Plain,
    }
}
