// Threads, channels and pthread locks. This program also runs under valgrind's race detectors,
// which cannot follow what `atomics.f` tests.

import std.channel
import std.sync
import std.thread
import std.time

const WORKERS = 4
const ROUNDS = 500

fn run_workers(argument: $T, f: fn(T)) {
    let threads: [Thread(()); WORKERS]
    for i in 0..WORKERS {
        threads[i] = spawn_thread(argument, f).unwrap()
    }
    for thread in threads {
        thread.join()
    }
}

fn swapped(pair: (i64, String)) (String, i64, u64) {
    yield_now()
    return (pair.1, pair.0, thread_id())
}

test "a thread gets a copy of its argument and gives its result" {
    let pair = (7i64, "seven")
    let thread = spawn_thread(pair, swapped).unwrap()
    pair.0 = 8
    const result = thread.join()
    assert_true(result.0 == "seven" and result.1 == 7, "result")
    assert_ne(result.2, thread_id(), "another thread")
    assert_eq(ThreadError.OutOfResources.message()[..10], "the system", "message")
}

struct Counter {
    guard: Mutex
    total: i32
}

fn count_with_mutex(counter: &Counter) {
    const copy = counter.guard
    for _ in 0..ROUNDS {
        copy.lock()
        const before = counter.total
        yield_now()
        counter.total = before + 1
        copy.unlock()
    }
}

fn can_lock(guard: Mutex) bool {
    if (!guard.try_lock()) return false
    guard.unlock()
    return true
}

test "a Mutex admits one thread" {
    let counter = Counter { guard = mutex(&test_allocator), total = 0 }
    run_workers(&counter, count_with_mutex)
    assert_eq(counter.total, WORKERS * ROUNDS, "total")
    counter.guard.lock()
    assert_false(spawn_thread(counter.guard, can_lock).unwrap().join(), "held")
    counter.guard.unlock()
    assert_true(spawn_thread(counter.guard, can_lock).unwrap().join(), "free")
    counter.guard.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

struct Ledger {
    guard: RwLock
    debit: i32
    credit: i32
}

fn book_and_audit(ledger: &Ledger) {
    for _ in 0..ROUNDS {
        ledger.guard.write_lock()
        ledger.debit += 1
        yield_now()
        ledger.credit += 1
        ledger.guard.unlock()
        ledger.guard.read_lock()
        assert_eq(ledger.debit, ledger.credit, "balanced")
        ledger.guard.unlock()
    }
}

fn can_read_and_write(guard: RwLock) (bool, bool) {
    const can_read = guard.try_read_lock()
    if can_read {
        guard.unlock()
    }
    const can_write = guard.try_write_lock()
    if can_write {
        guard.unlock()
    }
    return (can_read, can_write)
}

fn assert_admits(guard: RwLock, readers: bool, writer: bool, msg: String) {
    const admitted = spawn_thread(guard, can_read_and_write).unwrap().join()
    assert_true(admitted.0 == readers and admitted.1 == writer, msg)
}

test "an RwLock admits many readers or one writer" {
    let ledger = Ledger { guard = rw_lock(), debit = 0, credit = 0 }
    defer ledger.guard.deinit()
    run_workers(&ledger, book_and_audit)
    assert_eq(ledger.credit, WORKERS * ROUNDS, "total")
    assert_admits(ledger.guard, true, true, "free")
    ledger.guard.read_lock()
    assert_admits(ledger.guard, true, false, "being read")
    ledger.guard.unlock()
    ledger.guard.write_lock()
    assert_admits(ledger.guard, false, false, "being written")
    ledger.guard.unlock()
}

struct Signal {
    guard: Mutex
    changed: Condvar
    is_set: bool
}

fn set_signal(signal: &Signal) {
    signal.guard.lock()
    signal.is_set = true
    signal.changed.notify_one()
    signal.guard.unlock()
}

test "a Condvar wakes on notice, or when its time is up" {
    let signal = Signal { guard = mutex(), changed = condvar(), is_set = false }
    defer signal.guard.deinit()
    defer signal.changed.deinit()
    signal.guard.lock()
    const start = monotonic_ns()
    loop {
        if (!signal.changed.wait_timeout(signal.guard, 20)) break
    }
    assert_true(elapsed_ns(start) >= 20_000_000, "it waits")
    let thread = spawn_thread(&signal, set_signal).unwrap()
    loop {
        if (signal.is_set) break
        assert_true(signal.changed.wait_timeout(signal.guard, U64_MAX), "notified")
    }
    signal.guard.unlock()
    thread.join()
}

struct Setup {
    once: Once
    runs: i32
}

fn set_up(setup: &Setup) {
    yield_now()
    setup.runs += 1
}

fn ask_for_setup(setup: &Setup) {
    setup.once.call_once(setup, set_up)
    assert_eq(setup.runs, 1, "done on return")
}

fn must_not_run() {
    panic("ran twice")
}

test "Once runs one call" {
    let setup = Setup { once = once(), runs = 0 }
    defer setup.once.deinit()
    run_workers(&setup, ask_for_setup)
    setup.once.call_once(must_not_run)
    assert_eq(setup.runs, 1, "runs")
}

fn finish_job(job: (WaitGroup, &bool)) {
    yield_now()
    job.1.* = true
    job.0.done()
}

test "a WaitGroup waits for every job" {
    let group = wait_group()
    defer group.deinit()
    group.wait()
    let finished: [bool; WORKERS]
    let threads: [Thread(()); WORKERS]
    group.add(WORKERS)
    for i in 0..WORKERS {
        threads[i] = spawn_thread((group, &finished[i]), finish_job).unwrap()
    }
    group.wait()
    assert_false(finished.contains(false), "all finished")
    for thread in threads {
        thread.join()
    }
}

struct Message {
    sender: i32
    number: i32
}

fn send_all(job: (Channel(Message), i32)) {
    for number in 0..ROUNDS {
        assert_true(job.0.send(.{ sender = job.1, number }), "open")
    }
}

// Counts each message that arrives in its own byte of `arrivals`.
fn receive_all(job: (Channel(Message), u8[])) {
    let latest = [-1; WORKERS]
    for message in job.0.iter() {
        assert_true(message.number > latest[message.sender], "in its sender's order")
        latest[message.sender] = message.number
        job.1[message.sender * ROUNDS + message.number] += 1
    }
}

test "each item of a channel arrives once, in its sender's order" {
    let messages: Channel(Message) = channel(3, &test_allocator)
    let arrivals: [u8; 2000]
    let senders: [Thread(()); WORKERS]
    let receivers: [Thread(()); WORKERS]
    for i in 0..WORKERS {
        senders[i] = spawn_thread((messages, i), send_all).unwrap()
        receivers[i] = spawn_thread((messages, arrivals[..]), receive_all).unwrap()
    }
    for thread in senders {
        thread.join()
    }
    messages.close()
    for thread in receivers {
        thread.join()
    }
    assert_eq(arrivals.count(1), WORKERS * ROUNDS, "each once")
    messages.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

fn send_three(numbers: Channel(i32)) bool {
    return numbers.send(3)
}

test "a channel that is empty, full or closed" {
    let numbers: Channel(i32) = channel(2)
    defer numbers.deinit()
    assert_true(numbers.try_receive() == null and numbers.receive_timeout(5) == null, "empty")
    let sender = spawn_thread(numbers, send_three).unwrap()
    assert_true(numbers.receive_timeout(60_000) == 3 and sender.join(), "in time")
    assert_true(numbers.try_send(1) and numbers.send(2) and !numbers.try_send(3), "full")
    let blocked = spawn_thread(numbers, send_three).unwrap()
    numbers.close()
    assert_false(blocked.join(), "close wakes a sender")
    assert_true(numbers.try_receive() == 1 and numbers.receive() == 2, "what was sent remains")
    assert_true(numbers.receive() == null and numbers.receive_timeout(U64_MAX) == null, "closed")
}

const VISITS: [u8; 256] = [0; 256]

fn visit(i: i8) {
    visit_in(&VISITS, i)
}

fn visit_in(visits: &[u8; 256], i: i8) {
    visits[i as u8] += 1
}

test "parallel_for visits each integer once" {
    parallel_for(I8_MIN..I8_MAX, visit)
    assert_true(VISITS.count(1) == 255 and VISITS[127] == 0, "a range longer than its type")
    let visits: [u8; 256]
    parallel_for(5i8..5i8, &visits, visit_in)
    parallel_for(9i8..10i8, &visits, visit_in)
    assert_true(visits[9] == 1 and visits.count(0) == 255, "empty and single")
}
