// The second loop runs past the end of `from`, but not of `into`.
//! out: 39
//! err: panic: index out of bounds
//! err: hoisted_check_panics_at_its_place.f:9:24
//! status: 1

fn add_shifted(into: u32[], from: u32[], shift: usize) {
    for i in 0..into.len {
        into[i] += from[i + shift]
    }
}

fn main(args: String[]) {
    let into = [0u32; 40]
    let from = [39u32; 41]
    for shift in args.len..args.len + 2 {
        add_shifted(into[args.len - 1..], from[args.len - 1..], shift)
        println(into[39])
    }
}
