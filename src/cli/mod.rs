//! The command line: arguments, terminal output and exit statuses.

mod arguments;
mod commands;
mod crash;
mod heap;
mod manual;
mod progress;
mod terminal;
mod testing;

use std::io::Write;

use arguments::Cli;

/// Parsing, checking and lowering recurse as deep as source may nest. Only what is used is paid for.
const STACK: usize = 64 << 20;

const SUCCESS: i32 = 0;
/// The program is refused, a test fails, or a file is not formatted.
const FAILURE: i32 = 1;
const WRONG_USAGE: i32 = 2;

/// Runs the `flang` command with the arguments of this process, and ends the process.
pub fn main() -> ! {
    let status = match Cli::read() {
        Ok(command) => stacker::grow(STACK, || commands::execute(command)),
        Err(error) => {
            _ = error.print();
            if error.use_stderr() { WRONG_USAGE } else { SUCCESS }
        }
    };
    _ = std::io::stdout().flush();
    // Unlike `exit`, this skips the destructors of LLVM's many statics.
    signal_hook::low_level::exit(status)
}
