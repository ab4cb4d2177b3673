use std::list
import std.dict.*
import std.option as maybe
import "std/test"
