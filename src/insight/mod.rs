//! Pure functions of trace and AST: iteration tables, origins, findings and narration.

pub mod diagnosis;
pub mod moment;
pub mod pipeline;
pub mod search;
pub mod table;
