pub struct Account {
    balance: i64
}
