//! Finds each run of a `while`, `until` or `for`, and its passes. Loops have no frames, so this reads the sites of steps.

use rustc_hash::FxHashMap;

use crate::syntax::Program;
use crate::syntax::ast::{Kind, NodeId};
use crate::trace::{Event, FrameId, Site, StepId, Trace};

pub struct Loop {
    pub site: Site,
    pub frame: FrameId,
    pub first: StepId,
    pub last: StepId,
    /// The first step of each pass, and then the step after the last pass.
    pub bounds: Vec<StepId>,
    outer: Option<u32>,
}

pub struct Loops {
    loops: Vec<Loop>,
    /// Indexes of `loops`, by frame and then in the order begun.
    by_frame: Vec<u32>,
}

impl Loops {
    pub fn new(trace: &Trace) -> Loops {
        let mut pass = Pass { trace, zones: zones(trace), loops: Vec::new(), open: FxHashMap::default() };
        if pass.zones.iter().any(Option::is_some) {
            (0..trace.len()).for_each(|at| pass.visit(at));
        }
        for open in std::mem::take(&mut pass.open).into_values().flatten() {
            pass.close(&open, trace.len(), true);
        }
        let mut by_frame: Vec<u32> = (0..pass.loops.len() as u32).collect();
        by_frame.sort_by_key(|&index| pass.loops[index as usize].frame);
        Loops { loops: pass.loops, by_frame }
    }

    pub fn len(&self) -> u32 {
        self.loops.len() as u32
    }

    pub fn get(&self, index: u32) -> &Loop {
        &self.loops[index as usize]
    }

    /// The loops that a frame is in at a step, innermost first.
    pub fn around(&self, frame: FrameId, at: StepId) -> impl Iterator<Item = u32> {
        let begun =
            self.by_frame.partition_point(|&index| (self.get(index).frame, self.get(index).first) <= (frame, at));
        let latest = self.by_frame[..begun].last().copied().filter(|&index| self.get(index).frame == frame);
        std::iter::successors(latest, |&index| self.get(index).outer).filter(move |&index| self.get(index).last >= at)
    }
}

/// The head is what each pass begins with: the condition, the target of a `for`, or the body of `begin … end while`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zone {
    Head,
    Rest,
}

/// For each site, the innermost loop of its own scope that repeats it.
fn zones(trace: &Trace) -> Vec<Option<(Site, Zone)>> {
    let mut zones = Vec::new();
    for file in &trace.files {
        let program = &*file.program;
        zones.resize(file.base as usize, None);
        let nodes = (0..program.nodes.len() as u32).map(NodeId);
        zones.extend(nodes.map(|node| zone_of(program, node).map(|(of, zone)| (Site(file.base + of.0), zone))));
    }
    zones
}

fn zone_of(program: &Program, mut node: NodeId) -> Option<(NodeId, Zone)> {
    loop {
        let parent = program.parent(node)?;
        let head = match *program.kind(parent) {
            Kind::While { body_first: true, body, .. } => Some(body),
            Kind::While { condition, .. } => Some(condition),
            Kind::For { target, collection, .. } if node != collection => Some(target),
            _ if program.body(parent).is_some() => return None,
            _ => None,
        };
        if let Some(head) = head {
            return Some((parent, if node == head { Zone::Head } else { Zone::Rest }));
        }
        node = parent;
    }
}

struct Open {
    index: u32,
    /// The site of the pass's first step, which comes round again if the rest of the pass makes no steps.
    opening: Site,
    past_head: bool,
}

struct Pass<'t> {
    trace: &'t Trace,
    zones: Vec<Option<(Site, Zone)>>,
    loops: Vec<Loop>,
    /// By frame, outermost first.
    open: FxHashMap<FrameId, Vec<Open>>,
}

impl Pass<'_> {
    fn zone(&self, site: Site) -> Option<(Site, Zone)> {
        self.zones.get(site.0 as usize).copied().flatten()
    }

    fn visit(&mut self, at: StepId) {
        let step = self.trace.step(at);
        let (frame, zone) = match step.event {
            Event::Call | Event::Yield => (self.trace.frame(step.frame).parent, self.zone(step.site)),
            Event::Return(_) | Event::BlockReturn(_) => (step.frame, None),
            _ => (step.frame, self.zone(step.site)),
        };
        if (zone.is_none() && !self.open.contains_key(&frame)) || self.trace.callee(frame).body.is_none() {
            return;
        }
        let mut around: smallvec::SmallVec<[_; 4]> = std::iter::successors(zone, |&(of, _)| self.zone(of)).collect();
        around.reverse();
        let mut open = self.open.remove(&frame).unwrap_or_default();
        let still = open.iter().zip(&around).take_while(|(open, (of, _))| self.loops[open.index as usize].site == *of);
        for left in open.split_off(still.count()) {
            self.close(&left, at, false);
        }
        for (depth, &(of, zone)) in around.iter().enumerate() {
            if depth == open.len() {
                let outer = open.last().map(|outer| outer.index);
                open.push(Open { index: self.loops.len() as u32, opening: step.site, past_head: false });
                self.loops.push(Loop { site: of, frame, first: at, last: at, bounds: vec![at], outer });
            } else if zone == Zone::Head
                && (open[depth].past_head || (depth + 1 == around.len() && self.comes_round(&open[depth], at)))
            {
                self.loops[open[depth].index as usize].bounds.push(at);
                open[depth] = Open { index: open[depth].index, opening: step.site, past_head: false };
            }
            open[depth].past_head |= zone == Zone::Rest;
        }
        if !open.is_empty() {
            self.open.insert(frame, open);
        }
    }

    fn comes_round(&self, open: &Open, at: StepId) -> bool {
        let began = self.loops[open.index as usize].bounds.last().map(|&first| self.trace.step(first).event);
        let step = self.trace.step(at);
        let same_kind =
            began.is_some_and(|event| std::mem::discriminant(&event) == std::mem::discriminant(&step.event));
        open.opening == step.site && same_kind
    }

    /// `after` is the first step outside the loop. The test that ends a `while` is no pass.
    fn close(&mut self, open: &Open, after: StepId, cut_short: bool) {
        let ended = &mut self.loops[open.index as usize];
        let only_tested = matches!(self.trace.kind_at(ended.site), Kind::While { body_first: false, .. });
        if open.past_head || cut_short || !only_tested {
            ended.bounds.push(after);
        }
        let has_value = !cut_short && self.trace.step(after).site == ended.site;
        ended.last = if has_value { after } else { after - 1 };
    }
}
