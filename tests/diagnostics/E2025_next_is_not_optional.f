struct Ones {}

fn iter(self: &Ones) Ones { return self.* }
fn next(self: &Ones) i32 { return 1 }

fn walk(ones: Ones) {
    for one in ones {}
}
