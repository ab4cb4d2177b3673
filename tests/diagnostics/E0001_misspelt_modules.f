import std.lists
import std.json
