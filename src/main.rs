//! The `flang` command.

/// It also replaces `malloc`, where LLVM spends much of a debug build.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    flang::main()
}
