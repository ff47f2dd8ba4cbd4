//! Pure functions of trace and AST: iteration tables, origins, findings and narration.

pub mod diagnosis;
mod mentions;
pub mod moment;
pub mod narration;
pub mod pipeline;
pub mod runaway;
pub mod search;
pub mod table;
