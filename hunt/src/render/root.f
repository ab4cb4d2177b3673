// Runs each generated program in a process of its own, and prints its wait status after it.
import support

#foreign fn fork() i32
#foreign fn wait(status: &i32) i32
#foreign fn fflush(stream: &u8?) i32
#foreign fn setrlimit(resource: i32, limits: &u64) i32

fn run(program: fn()) {
    fflush(null)
    if fork() == 0 {
        // A miscompiled loop stops after a second of processor time, or 16 MiB of output.
        setrlimit(0, [1u64, 1])
        setrlimit(1, [1u64 << 24, 1 << 24])
        program()
        exit(0)
    }
    let status: i32 = 0
    wait(&status)
    printf("@%d\n".ptr, status)
}

fn main(args: String[]) {
    let hidden = &HIDDEN
    hidden.* = args.len - 1
    run_all()
}
