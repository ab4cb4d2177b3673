// Ending the program early.

#intrinsic fn raise(message: String) never

/// Prints `msg` and the caller's place on standard error and exits with status 1. No defer runs.
pub #caller fn panic(msg: String) never {
    raise(msg)
}

/// Flushes standard output and exits with status `code`. No defer runs.
pub #foreign fn exit(code: i32) never
