//! The children of each kind of node.

use super::ast::{Body, ConstScope, HashRest, Kind, NodeId, Params, Pattern};

impl Kind {
    /// The nodes directly under this one, in the order that they are written.
    pub fn children(&self) -> Vec<NodeId> {
        let mut list = List::default();
        match self {
            Kind::Imaginary(one) | Kind::Splat(one) | Kind::BlockPass(one) | Kind::Defined(one) => list.one(*one),
            Kind::AtExit(one) | Kind::Const { scope: ConstScope::Under(one), .. } => list.one(*one),
            Kind::Interpolated(all) | Kind::InterpolatedSym(all) | Kind::Regexp { parts: all, .. } => list.all(all),
            Kind::Shell(all) | Kind::Array(all) | Kind::Yield(all) | Kind::Sequence(all) => list.all(all),
            Kind::Undef(all) => list.all(all),
            Kind::Hash(pairs) | Kind::Keywords(pairs) => {
                pairs.iter().fold(&mut list, |list, pair| list.all(&pair.key).one(pair.value))
            }
            Kind::Range { from, to, .. } => list.all(from).all(to),
            Kind::FlipFlop { from: a, to: b, .. } | Kind::And(a, b) | Kind::Or(a, b) => list.one(*a).one(*b),
            Kind::Assign { target, value } | Kind::OpAssign { target, value, .. } => list.one(*target).one(*value),
            Kind::Alias { new, old } => list.one(*new).one(*old),
            Kind::Targets { before, rest, after } => list.all(before).all(&rest.flatten()).all(after),
            Kind::MatchAssign { call, targets } => list.one(*call).all(targets),
            Kind::Call(call) => list.all(&call.receiver).all(&call.args).all(&call.block),
            Kind::Super { args, block } => list.all(args.iter().flatten()).all(block),
            Kind::If { modifier: true, condition, then, .. } => list.one(*then).one(*condition),
            Kind::If { condition, then, otherwise, .. } => list.one(*condition).one(*then).all(otherwise),
            Kind::While { condition, body, .. } => list.one(*condition).one(*body),
            Kind::For { target, collection, body } => list.one(*target).one(*collection).one(*body),
            Kind::Case { subject, whens, otherwise } => {
                whens.iter().fold(list.all(subject), |list, when| list.all(&when.tests).one(when.body)).all(otherwise)
            }
            Kind::CaseIn { subject, arms, otherwise } => {
                list.one(*subject);
                for arm in arms {
                    list.pattern(&arm.pattern).all(&arm.guard.map(|(guard, _)| guard)).one(arm.body);
                }
                list.all(otherwise)
            }
            Kind::Match { value, pattern, .. } => list.one(*value).pattern(pattern),
            Kind::Begin(begin) => {
                list.one(begin.body);
                for rescue in &begin.rescues {
                    list.all(&rescue.classes).all(&rescue.target).one(rescue.body);
                }
                list.all(&begin.otherwise).all(&begin.ensure)
            }
            Kind::Return(value) | Kind::Break(value) | Kind::Next(value) => list.all(value),
            Kind::Block(body) | Kind::Lambda(body) | Kind::File(body) => list.body(body),
            Kind::Def { singleton, body, .. } => list.all(singleton).body(body),
            Kind::Class { path, superclass, body } => list.one(*path).all(superclass).body(body),
            Kind::Module { path: one, body } | Kind::SingletonClass { object: one, body } => list.one(*one).body(body),
            _ => &mut list,
        };
        list.0
    }
}

#[derive(Default)]
struct List(Vec<NodeId>);

impl List {
    fn one(&mut self, id: NodeId) -> &mut List {
        self.all([&id])
    }

    fn all<'a>(&mut self, ids: impl IntoIterator<Item = &'a NodeId>) -> &mut List {
        self.0.extend(ids);
        self
    }

    fn body(&mut self, body: &Body) -> &mut List {
        let params = &body.params;
        self.all(&params.required);
        params.optional.iter().fold(&mut *self, |list, &(name, default)| list.one(name).one(default));
        self.all(&params.rest).all(&params.post);
        params.keywords.iter().fold(&mut *self, |list, (name, default)| list.one(*name).all(default));
        self.all(&params.keyword_rest).all(&params.block).one(body.code)
    }

    fn pattern(&mut self, pattern: &Pattern) -> &mut List {
        pattern.visit(&mut |id, _| self.0.push(id));
        self
    }
}

impl Params {
    /// Each parameter's `Local` or `Targets`, in order.
    pub fn all(&self) -> impl Iterator<Item = NodeId> {
        let positional = self.required.iter().chain(self.optional.iter().map(|(name, _)| name));
        let positional = positional.chain(&self.rest).chain(&self.post);
        let keywords = self.keywords.iter().map(|(name, _)| name).chain(&self.keyword_rest);
        positional.chain(keywords).chain(&self.block).copied()
    }
}

impl Pattern {
    /// The `Local`s that a match assigns.
    pub fn bindings(&self) -> Vec<NodeId> {
        let mut bindings = Vec::new();
        self.visit(&mut |id, binds| bindings.extend(binds.then_some(id)));
        bindings
    }

    /// Shows `see` each node, and whether the pattern binds it.
    fn visit(&self, see: &mut dyn FnMut(NodeId, bool)) {
        if let Pattern::Array { constant, .. } | Pattern::Find { constant, .. } | Pattern::Hash { constant, .. } = self
        {
            constant.iter().for_each(|&id| see(id, false));
        }
        match self {
            Pattern::Value(id) => see(*id, false),
            Pattern::Bind(id) => see(*id, true),
            Pattern::Capture(pattern, id) => {
                pattern.visit(see);
                see(*id, true);
            }
            Pattern::Either(patterns) => patterns.iter().for_each(|pattern| pattern.visit(see)),
            Pattern::Array { before, rest, after, .. } => {
                before.iter().for_each(|pattern| pattern.visit(see));
                rest.iter().flatten().for_each(|&id| see(id, true));
                after.iter().for_each(|pattern| pattern.visit(see));
            }
            Pattern::Find { before, middle, after, .. } => {
                before.iter().for_each(|&id| see(id, true));
                middle.iter().for_each(|pattern| pattern.visit(see));
                after.iter().for_each(|&id| see(id, true));
            }
            Pattern::Hash { pairs, rest, .. } => {
                pairs.iter().for_each(|(_, pattern)| pattern.visit(see));
                if let HashRest::Collected(Some(id)) = rest {
                    see(*id, true);
                }
            }
        }
    }
}
