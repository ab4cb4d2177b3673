import std::io
import std/test

fn main() {}
