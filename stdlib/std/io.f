// Input and output in one import: formatted printing, readers, writers and files.

pub import std.io.file
pub import std.io.fmt
pub import std.io.reader
pub import std.io.writer
