//! Supported targets and their C calling conventions.
