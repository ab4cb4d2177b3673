//! The formatter: a syntax tree and its comments to text.
