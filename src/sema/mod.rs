//! Names, types and inference.
