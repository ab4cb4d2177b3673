import vault

fn main() {
    let _key: Key = make_key()
}
