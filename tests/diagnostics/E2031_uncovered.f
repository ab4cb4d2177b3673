enum Reply { Done(i32), Failed(String) }

fn code(reply: Reply?) i32 {
    return reply match {
        Some(Done(value)) => value
        None => 0
    }
}
