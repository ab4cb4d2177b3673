// Runs loops of many shapes over awkward bounds. Whether a loop ends or its check fails, it must
// have made the passes that the same loop makes when a call in it keeps the check in place.
//! out: all agree

#foreign fn exit(status: i32) never
#foreign fn getpid() i32

struct Case {
    from: i64
    count: i64
    base: i64
    scale: i64
    limit: i64
}

struct Progress {
    run: usize
    passes: u64
    expected: u64
    failures: usize
}

const PROGRESS = Progress { run = 0, passes = 0, expected = 0, failures = 0 }
const EDGES: [i64; 8] = [0, 1, -1, 5, 125, -127, 253, 0x7FFF_FFFF_FFFF_FFFE]
const SHAPES: [fn(Case, bool); 4] = [as_u8, as_i8, as_u32, as_i64]
const FORMS: usize = 7
const CASES: usize = 150

// Each loop is written once. With `watched` it makes a call on every pass.
fn visit(index: $T, limit: i64, watched: bool) {
    if watched {
        getpid()
    }
    if index as u64 >= limit as u64 {
        go_on(true)
    }
    const progress = &PROGRESS
    progress.passes += 1
}

fn run_form(form: usize, from: $T, case: Case, watched: bool) {
    const end = wrapping_add(from, case.count as T)
    const base = case.base as T
    let i = from
    if form == 0 {
        for j in from..end {
            visit(wrapping_add(base, j), case.limit, watched)
        }
    } else if form == 1 {
        for j in from..end {
            visit(wrapping_sub(base, j), case.limit, watched)
        }
    } else if form == 2 {
        for j in from..end {
            visit(wrapping_add(base, wrapping_mul(j, case.scale as T)), case.limit, watched)
        }
    } else if form == 3 {
        loop {
            if (i == end) break
            visit(wrapping_add(i as i64, case.base), case.limit, watched)
            i = wrapping_add(i, 1)
        }
    } else if form == 4 {
        i = end
        loop {
            if (i <= from) break
            i = wrapping_sub(i, 1)
            visit(wrapping_add(base, i << 1), case.limit, watched)
        }
    } else if form == 5 {
        // The step may jump over the end and wrap.
        loop {
            if (i > end | 6) break
            visit(wrapping_sub(i, from), case.limit & 63, watched)
            i = wrapping_add(i, 3)
        }
    } else {
        let high = end
        loop {
            if (i >= high) break
            visit(wrapping_add(base, i), case.limit, watched)
            visit(wrapping_add(base, high), case.limit, watched)
            i = wrapping_add(i, 1)
            high = wrapping_sub(high, 1)
        }
    }
}

fn run_as(from: $T, case: Case, watched: bool) {
    const form = PROGRESS.run / 2 % FORMS
    if watched {
        run_form(form, from, case, true)
    } else {
        run_form(form, from, case, false)
    }
}

fn as_u8(case: Case, watched: bool) {
    run_as(case.from as u8, case, watched)
}

fn as_i8(case: Case, watched: bool) {
    run_as(case.from as i8, case, watched)
}

fn as_u32(case: Case, watched: bool) {
    run_as(case.from as u32, case, watched)
}

fn as_i64(case: Case, watched: bool) {
    run_as(case.from, case, watched)
}

// A failed check cannot return, so the next run starts from here.
fn go_on(has_failed: bool) never {
    const progress = &PROGRESS
    const outcome = progress.passes * 2 + has_failed as u64
    if progress.run % 2 == 1 and outcome != progress.expected {
        println(progress.run)
        exit(1)
    }
    progress.* = .{
        run = progress.run + 1,
        passes = 0,
        expected = outcome,
        failures = progress.failures + has_failed as usize,
    }
    run_next()
}

fn run_next() never {
    const pair = PROGRESS.run / 2
    if pair == FORMS * SHAPES.len * CASES {
        const is_mixed = PROGRESS.failures > pair / 4 and PROGRESS.failures < pair * 7 / 4
        println(if is_mixed { "all agree" } else { "the cases are one-sided" })
        exit(0)
    }
    const bits = wrapping_mul(pair as u64 + 1, 0x9E37_79B9_7F4A_7C15) >> 32
    const case = Case {
        from = EDGES[bits & 7],
        count = (bits >> 3 & 15) as i64,
        base = EDGES[bits >> 7 & 7],
        scale = EDGES[bits >> 10 & 7],
        limit = wrapping_add(EDGES[bits >> 13 & 7], (bits >> 16 & 15) as i64),
    }
    SHAPES[pair / FORMS % SHAPES.len](case, PROGRESS.run % 2 == 0)
    go_on(false)
}

fn main() {
    run_next()
}
