// What is built on atomics, tested by exact totals under contention.

import std.atomic
import std.rc
import std.sync
import std.thread
import std.time

const ROUNDS = 200_000

fn check_operations(number: Atomic($T)) {
    assert_eq(number.load(), 0, "starts at 0")
    number.store(12)
    assert_eq(number.exchange(10), 12, "exchange")
    assert_true(!number.compare_exchange(9, 1) and number.compare_exchange(10, 6), "compare")
    assert_eq(number.fetch_add(4), 6, "add")
    assert_eq(number.fetch_sub(3), 10, "sub")
    assert_eq(number.fetch_and(13), 7, "and")
    assert_eq(number.fetch_or(3), 5, "or")
    assert_eq(number.fetch_xor(9), 7, "xor")
    fence()
    assert_eq(number.load(), 14, "result")
}

test "each operation returns the old value" {
    let zeroed: Atomic(i32)
    check_operations(zeroed)
    check_operations(atomic(0u64))
}

struct Totals {
    added: Atomic(u64)
    exchanged: Atomic(u32)
    guard: SpinLock
    guarded: i32
    shared: Arc(i32)
}

fn contend(totals: &Totals, _: i32) {
    totals.added.fetch_add(3)
    loop {
        const seen = totals.exchanged.load()
        if (totals.exchanged.compare_exchange(seen, seen + 1)) break
    }
    let handle = totals.shared.clone()
    totals.guard.lock()
    totals.guarded += handle.get().*
    totals.guard.unlock()
    handle.deinit()
}

fn contend_often(totals: &Totals) {
    for round in 0..ROUNDS / 2 {
        contend(totals, round)
    }
}

test "no update is lost" {
    let totals = Totals {
        added = atomic(0),
        exchanged = atomic(0),
        guard = spin_lock(),
        guarded = 0,
        shared = arc(2, &test_allocator),
    }
    let thread = spawn_thread(&totals, contend_often).unwrap()
    parallel_for(0..ROUNDS / 2, &totals, contend)
    thread.join()
    assert_eq(totals.added.load(), 3 * ROUNDS, "fetch_add")
    assert_eq(totals.exchanged.load(), ROUNDS, "compare_exchange")
    assert_eq(totals.guarded, 2 * ROUNDS, "SpinLock")
    assert_eq(totals.shared.ref_count(), 1, "Arc")
    assert_true(totals.guard.try_lock() and !totals.guard.try_lock(), "try_lock")
    totals.guard.unlock()
    totals.guard.deinit()
    totals.shared.deinit()
    assert_eq(check_leaks(), 0, "no leak")
}

fn report_id(id: &Atomic(u64)) {
    id.store(thread_id())
}

#foreign fn tgkill(process: i32, thread: i32, signal: i32) i32
#foreign fn getpid() i32

fn wait_until_gone(id: &Atomic(u64)) {
    loop {
        if (id.load() != 0 and tgkill(getpid(), id.load() as i32, 0) != 0) return
        sleep_ms(1)
    }
}

test "a detached thread runs, and is freed whether it ends before or after" {
    let early: Atomic(u64)
    let late: Atomic(u64)
    let ended = spawn_thread(&early, report_id).unwrap()
    wait_until_gone(&early)
    ended.detach()
    spawn_thread(&late, report_id).unwrap().detach()
    wait_until_gone(&late)
    assert_true(early.load() != thread_id() and late.load() != thread_id(), "other threads")
}
