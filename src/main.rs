//! The `flang` command.

fn main() -> std::process::ExitCode {
    flang::main()
}
