//! What had been printed at a step, and which step printed it.

use std::ops::Range;

use crate::trace::{StepId, Trace, Write};

impl Trace {
    /// Everything printed up to and including a step.
    pub fn output_at(&self, at: StepId) -> &[u8] {
        &self.output[..self.output_before(at + 1)]
    }

    /// What these steps printed.
    pub fn output_in(&self, steps: Range<StepId>) -> &[u8] {
        &self.output[self.output_before(steps.start)..self.output_before(steps.end.max(steps.start))]
    }

    /// How many lines had been begun at a step.
    pub fn output_line_count(&self, at: StepId) -> usize {
        let printed = self.output_before(at + 1);
        self.line_starts().partition_point(|&start| start < printed)
    }

    /// A line of output as far as it had got at a step, without its newline, and the write that began it.
    pub fn output_line(&self, line: usize, at: StepId) -> Option<(&[u8], &Write)> {
        let (printed, starts) = (self.output_at(at), self.line_starts());
        let start = *starts.get(line).filter(|&&start| start < printed.len())?;
        let end = starts.get(line + 1).map_or(printed.len(), |next| printed.len().min(next - 1));
        Some((&printed[start..end], self.write_of(start)?))
    }

    /// The write that holds a byte of the output.
    pub fn write_of(&self, offset: usize) -> Option<&Write> {
        self.writes.get(self.writes.partition_point(|write| write.end <= offset))
    }

    /// A write that no step followed, as when a limit was reached, shows at the last step.
    fn output_before(&self, step: StepId) -> usize {
        if step >= self.len() {
            return self.output.len();
        }
        self.writes[..self.writes.partition_point(|write| write.step < step)].last().map_or(0, |write| write.end)
    }

    fn line_starts(&self) -> &[usize] {
        let breaks = || memchr::memchr_iter(b'\n', &self.output).map(|at| at + 1);
        self.index.line_starts.get_or_init(|| std::iter::once(0).chain(breaks()).collect())
    }
}
