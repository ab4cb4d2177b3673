//! Answers for an editor: offsets in, plain data out.
