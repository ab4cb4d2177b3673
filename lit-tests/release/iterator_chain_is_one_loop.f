// Optionals, iterators, operator functions and generics leave no call, no tag and no memory.
// RUN: %llvm --release | FileCheck %s --implicit-check-not=alloca --implicit-check-not='phi {' \
// RUN:   --implicit-check-not='phi i8' --implicit-check-not='phi i1 ' --implicit-check-not=flang.fail

// CHECK-LABEL: define {{.*}} @flang_main
// CHECK: call {{.*}} @input
// CHECK-NOT: call {{[^@]*@[^l]}}
// CHECK: mul i32
// CHECK-NOT: call {{[^@]*@[^l]}}
// CHECK: {{^}}}

#foreign fn input() Money[]

struct Money {
    cents: i32
}

fn op_add(a: Money, b: Money) Money {
    return .{ cents = a.cents * 3 + b.cents * b.cents }
}

struct Items(T) {
    items: T[]
    at: usize
}

fn next(self: &Items($T)) T? {
    if self.at >= self.items.len {
        return null
    }
    self.at += 1
    return self.items[self.at - 1]
}

struct Gains(I) {
    source: I
}

fn iter(self: &Gains($I)) Gains(I) {
    return self.*
}

fn next(self: &Gains($I)) Money? {
    loop {
        const item = self.source.next()
        if item == null or item.value.cents > 0 {
            return item
        }
    }
}

fn main() i32 {
    let total = Money { cents = 0 }
    for gain in (Gains { source = Items { items = input(), at = 0 } }) {
        total += gain
    }
    return total.cents
}
