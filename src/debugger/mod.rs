//! Loads a snippet, records it, and runs it again to try a fix or evaluate at a step.
