//! The command line: arguments, terminal output and exit statuses.

/// Runs the `flang` command with the arguments of this process.
pub fn main() -> std::process::ExitCode {
    std::process::ExitCode::FAILURE
}
