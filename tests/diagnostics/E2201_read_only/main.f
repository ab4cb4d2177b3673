import account

fn cheat(account: &Account, history: i32[], maybe: i32?) {
    account.balance = 100
    history.len = 0
    maybe.has_value = true
}
