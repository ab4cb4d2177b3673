// Walks expression trees: a match over an enum whose payloads are references.

import support.tools

enum Term {
    Number(u32)
    Variable(u8)
    Sum(&Term, &Term)
    Product(&Term, &Term)
    Shift(&Term, u8)
    Choice(&Term, &Term, &Term)
}

struct Arena {
    terms: Term[]
    used: usize
    random: Random
}

fn grow(self: &Arena, depth: u32) &Term {
    const kind = if depth == 0 { self.random.draw() % 2 } else { 2 + self.random.draw() % 4 }
    const term = if kind == 0 {
        Term.Number(self.random.draw() as u32)
    } else if kind == 1 {
        Term.Variable((self.random.draw() % 8) as u8)
    } else if kind == 2 {
        Term.Sum(self.grow(depth - 1), self.grow(depth - 1))
    } else if kind == 3 {
        Term.Product(self.grow(depth - 1), self.grow(depth - 1))
    } else if kind == 4 {
        Term.Shift(self.grow(depth - 1), (self.random.draw() % 5) as u8)
    } else {
        Term.Choice(self.grow(depth - 1), self.grow(depth - 1), self.grow(depth - 1))
    }
    self.terms[self.used] = term
    self.used += 1
    return &self.terms[self.used - 1]
}

fn value(term: &Term, variables: u32[]) u32 {
    return term match {
        Number(number) => number,
        Variable(slot) => variables[slot],
        Sum(a, b) => wrapping_add(value(a, variables), value(b, variables)),
        Product(a, b) => wrapping_mul(value(a, variables), value(b, variables) | 1),
        Shift(a, count) => value(a, variables) >> count,
        Choice(test, a, b) => if value(test, variables) % 8 == 0 {
            value(a, variables)
        } else {
            value(b, variables)
        }
    }
}

fn main() {
    let arena = Arena { terms = zeroed(Term, 30_000), used = 0, random = .{ state = 77 } }
    let variables = [0u32; 8]
    let digest: u64 = 0
    for _ in 0..100 {
        arena.used = 0
        const root = arena.grow(9)
        for round in 0..1_500usize {
            variables[round % 8] = value(root, variables) ^ round as u32
        }
        digest = mix(digest, variables[0])
    }
    println(digest)
}
