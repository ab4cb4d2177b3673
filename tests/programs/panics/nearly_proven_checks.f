// A debug build drops the checks that cannot fail. Each of these can, by one. A child process runs
// each case.
//! mode: debug
#foreign fn fork() i32
#foreign fn wait(status: &i32) i32

fn remainder_is_one_too_large(n: u8) u8 {
    return n % 129 * 2
    //! err: nearly_proven_checks.f:8:
}

fn remainder_keeps_the_sign(n: i32) i32 {
    return [1, 2, 3][n % 3]
    //! err: nearly_proven_checks.f:13:
}

fn branch_lets_the_edge_through(n: i8) i8 {
    return if n <= 127 and n > 0 { n + 1 } else { 0 }
    //! err: nearly_proven_checks.f:18:
}

fn branch_is_over(n: u8) u8 {
    if n < 10 {
        n += 1
    }
    return n + 1
    //! err: nearly_proven_checks.f:26:
}

fn later_store_reaches_the_next_turn() {
    let n = 1u8
    for _ in 0..3 {
        const doubled = n * 2
        //! err: nearly_proven_checks.f:33:
        n = doubled | 128
    }
}

fn steps_add_up() {
    let n = 0u8
    loop {
        n += 1
        //! err: nearly_proven_checks.f:42:
    }
}

fn store_through_a_reference() u8 {
    let n = 1u8
    const alias = &n
    alias.* = 255
    return n + 1
    //! err: nearly_proven_checks.f:51:
}

fn divisor_shrinks_to_zero() {
    let n = 4
    loop {
        let _ = 100 / n
        //! err: nearly_proven_checks.f:58:
        n /= 2
    }
}

fn conversion_wraps(n: i32) u8 {
    return ((n & 0xff) - 1) as u8 + 1
    //! err: nearly_proven_checks.f:65:
}

pub fn main() {
    for case in 0..9 {
        if fork() == 0 {
            if case == 0 { remainder_is_one_too_large(128) }
            if case == 1 { remainder_keeps_the_sign(-1) }
            if case == 2 { branch_lets_the_edge_through(127) }
            if case == 3 { branch_is_over(255) }
            if case == 4 { later_store_reaches_the_next_turn() }
            if case == 5 { steps_add_up() }
            if case == 6 { store_through_a_reference() }
            if case == 7 { divisor_shrinks_to_zero() }
            if case == 8 { conversion_wraps(256) }
            return
        }
        let status = 0
        wait(&status)
    }
}
