//! Pure functions of trace and AST: iteration tables, origins, findings and narration.
