// Threads of the operating system, and a parallel loop. A panic or a stack overflow in any thread
// ends the process, and so does the end of `main`.

pub import std.result
import std.allocator
import std.atomic
import std.env
import std.internal.callback
import std.list

#foreign fn pthread_create(handle: &u64, attributes: &u8?, entry: &u8, argument: &u8) i32
#foreign fn pthread_join(handle: u64, result: &u8?) i32
#foreign fn pthread_detach(handle: u64) i32
#foreign fn gettid() i32
#foreign fn sched_yield() i32
#foreign fn flang_guard_thread_stack()
#foreign fn flang_release_thread_stack()

// More batches even out uneven work; fewer keep the threads off the shared counter.
const BATCHES_PER_THREAD: u64 = 64

/// Why a thread could not start.
pub enum ThreadError {
    OutOfResources
}

/// A running or finished thread whose function gives an `R`. It ends in one `join` or `detach`.
pub struct Thread(R) {
    handle: u64
    outcome: &ThreadOutcome(R)?
}

// The part of a thread's block that its handle knows the type of.
struct ThreadOutcome(R) {
    // Set by the first of two: the thread ending, and `detach`. The second frees the block.
    is_abandoned: Atomic(u32)
    block: u8[]
    result: R
}

struct ThreadBlock(T, R) {
    outcome: ThreadOutcome(R)
    argument: T
    f: fn(T) R
}

// One `parallel_for`: `len` integers from `start`, handed out in batches.
struct ParallelLoop(T, F) {
    start: T
    len: u64
    batch_len: u64
    batches_taken: Atomic(u64)
    f: F
}

/// What went wrong, in words.
pub fn message(e: ThreadError) String {
    return e match {
        OutOfResources => "the system has no room for another thread"
    }
}

/// Runs `f` on a copy of `arg` in a new thread. The caller must `join` or `detach` it.
pub fn spawn_thread(arg: $T, f: fn(T) $R) Result(Thread(R), ThreadError) {
    const memory = global_allocator.alloc(size_of(ThreadBlock(T, R)), align_of(ThreadBlock(T, R)))
    if (memory == null) return Err(ThreadError.OutOfResources)
    const block = memory.value.ptr as &ThreadBlock(T, R)
    block.outcome.is_abandoned = atomic(0)
    block.outcome.block = memory.value
    block.argument = arg
    block.f = f

    const entry: fn(&ThreadBlock(T, R)) &u8? = run_thread_block
    let handle: u64
    if pthread_create(&handle, null, entry as &u8, block as &u8) != 0 {
        global_allocator.free(memory.value)
        return Err(ThreadError.OutOfResources)
    }
    return Ok(Thread(R) { handle, outcome = &block.outcome })
}

/// Waits for the thread to end, and returns its result. Panics if it was joined or detached.
pub #caller fn join(self: &Thread($R)) R {
    const outcome = take_thread_outcome(self)
    if pthread_join(self.handle, null) != 0 {
        panic("a thread cannot join itself")
    }
    defer global_allocator.free(outcome.block)
    return outcome.result
}

/// Lets the thread run on by itself, and drops its result. Panics if it was joined or detached.
pub #caller fn detach(self: &Thread($R)) {
    const outcome = take_thread_outcome(self)
    pthread_detach(self.handle)
    abandon_thread_outcome(outcome)
}

/// The system's number for the calling thread. No two running threads have the same.
pub fn thread_id() u64 {
    return gettid() as u64
}

/// Lets other threads run first.
pub fn yield_now() {
    sched_yield()
}

/// Calls `f(i)` for each `i` of the range, in no order, on a thread for each processor, and
/// waits for all. The calling thread takes part, and does everything if no other can start.
pub fn parallel_for(range: Range($T), f: fn(T) $R) {
    run_in_parallel(range, f)
}

/// Calls `f(ctx, i)` for each `i` of the range, in no order, on a thread for each processor, and
/// waits for all. The calling thread takes part, and does everything if no other can start.
pub fn parallel_for(range: Range($T), ctx: &$C, f: fn(&C, T) $R) {
    run_in_parallel(range, with_context(ctx, f))
}

fn run_thread_block(block: &ThreadBlock($T, $R)) &u8? {
    flang_guard_thread_stack()
    block.outcome.result = block.f(block.argument)
    abandon_thread_outcome(&block.outcome)
    flang_release_thread_stack()
    return null
}

#caller fn take_thread_outcome(thread: &Thread($R)) &ThreadOutcome(R) {
    const outcome = thread.outcome ?? panic("this Thread is already joined or detached")
    thread.outcome = null
    return outcome
}

fn abandon_thread_outcome(outcome: &ThreadOutcome($R)) {
    if outcome.is_abandoned.exchange(1) == 1 {
        global_allocator.free(outcome.block)
    }
}

fn run_in_parallel(range: Range($T), f: $F) {
    if (range.start >= range.end) return
    const len = wrapping_sub(range.end as u64, range.start as u64)
    const threads = min(cpu_count() as u64, len)
    const batch_len = max(len / (threads * BATCHES_PER_THREAD), 1)
    let work = ParallelLoop(T, F) {
        start = range.start,
        len,
        batch_len,
        batches_taken = atomic(0),
        f,
    }

    const worker: fn(&ParallelLoop(T, F)) = run_loop_batches
    let helpers: List(Thread(())) = list(threads - 1)
    defer helpers.deinit()
    for _ in 1..threads {
        helpers.push(spawn_thread(&work, worker).ok() ?? { break })
    }
    worker(&work)
    for helper in helpers {
        helper.join()
    }
}

fn run_loop_batches(work: &ParallelLoop($T, $F)) {
    const f = work.f
    const start = work.start
    loop {
        const first = checked_mul(work.batches_taken.fetch_add(1), work.batch_len) ?? { return }
        if (first >= work.len) return
        for offset in first..first + min(work.batch_len, work.len - first) {
            call_back(f, wrapping_add(start, offset as T))
        }
    }
}
