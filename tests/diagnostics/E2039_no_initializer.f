const LIMIT: i32
