// Clocks, a stopwatch, and sleeping. `std.datetime` has the calendar.

import std.internal.os

const CLOCK_REALTIME = 0
const CLOCK_MONOTONIC = 1
const NANOS_PER_MICRO = 1_000
const NANOS_PER_MILLI = 1_000_000
const NANOS_PER_SECOND = 1_000_000_000
const MILLIS_PER_SECOND = 1_000

struct Timespec {
    seconds: i64
    nanos: i64
}

#foreign fn clock_gettime(clock: i32, now: &Timespec) i32
#foreign fn nanosleep(duration: &Timespec, remaining: &Timespec) i32

/// Nanoseconds from some fixed moment, on a clock that never goes back.
pub fn monotonic_ns() u64 {
    const now = read_clock(CLOCK_MONOTONIC)
    return (now.seconds * NANOS_PER_SECOND + now.nanos) as u64
}

/// Nanoseconds since `start`, a value of `monotonic_ns`; 0 if that is still to come.
pub fn elapsed_ns(start: u64) u64 {
    return saturating_sub(monotonic_ns(), start)
}

/// Measures the time since it was started.
pub struct Stopwatch {
    start_ns: u64
}

/// A stopwatch that starts now.
pub fn stopwatch() Stopwatch {
    return .{ start_ns = monotonic_ns() }
}

/// Starts again from zero.
pub fn restart(watch: &Stopwatch) {
    watch.start_ns = monotonic_ns()
}

/// Nanoseconds since the start.
pub fn elapsed_ns(watch: &Stopwatch) u64 {
    return elapsed_ns(watch.start_ns)
}

/// Whole microseconds since the start.
pub fn elapsed_micros(watch: &Stopwatch) u64 {
    return watch.elapsed_ns() / NANOS_PER_MICRO
}

/// Whole milliseconds since the start.
pub fn elapsed_millis(watch: &Stopwatch) u64 {
    return watch.elapsed_ns() / NANOS_PER_MILLI
}

/// Whole seconds since the start.
pub fn elapsed_seconds(watch: &Stopwatch) u64 {
    return watch.elapsed_ns() / NANOS_PER_SECOND
}

/// Whole seconds since 1970 began in UTC, by the system's clock, which may be set back.
pub fn unix_seconds() i64 {
    return read_clock(CLOCK_REALTIME).seconds
}

/// Whole milliseconds since 1970 began in UTC.
pub fn unix_millis() i64 {
    return unix_nanos() / NANOS_PER_MILLI
}

/// Nanoseconds since 1970 began in UTC.
pub fn unix_nanos() i64 {
    const now = read_clock(CLOCK_REALTIME)
    return now.seconds * NANOS_PER_SECOND + now.nanos
}

/// Waits for at least `millis` milliseconds, also if a signal comes.
pub fn sleep_ms(millis: u64) {
    sleep_for(millis / MILLIS_PER_SECOND, millis % MILLIS_PER_SECOND * NANOS_PER_MILLI)
}

/// Waits for at least `nanos` nanoseconds, also if a signal comes.
pub fn sleep_ns(nanos: u64) {
    sleep_for(nanos / NANOS_PER_SECOND, nanos % NANOS_PER_SECOND)
}

fn read_clock(clock: i32) Timespec {
    let now: Timespec
    clock_gettime(clock, &now)
    return now
}

fn sleep_for(seconds: u64, nanos: u64) {
    let remaining = Timespec { seconds = seconds as i64, nanos = nanos as i64 }
    loop {
        if (nanosleep(&remaining, &remaining) == 0 or last_errno() != EINTR) return
    }
}
