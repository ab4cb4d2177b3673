// The system's SQLite library: its C interface, and its failures as values.

import std.db.sqlite
import std.internal.os

#link "sqlite3"
// The static library needs it, and cannot say so.
#link "m"

/// The call succeeded.
pub const SQLITE_OK = 0

const SQLITE_MUTEX_STATIC_APP1 = 8

// Each different message is kept once, for the life of the process, so that an error owns nothing
// and outlives its database. Only the pages that are written take memory.
const KEPT_TEXT_SIZE = 262_144
const KEPT_TEXT: [u8; KEPT_TEXT_SIZE] = [0; KEPT_TEXT_SIZE]
const KEPT_LEN: [usize; 1] = [0]

/// A `sqlite3`.
pub struct NativeDatabase {}

/// A `sqlite3_stmt`.
pub struct NativeStatement {}

struct NativeMutex {}

#foreign fn sqlite3_errmsg(db: &NativeDatabase?) &u8
#foreign fn sqlite3_errstr(code: i32) &u8
#foreign fn sqlite3_db_mutex(db: &NativeDatabase) &NativeMutex?
#foreign fn sqlite3_mutex_alloc(kind: i32) &NativeMutex?
#foreign fn sqlite3_mutex_enter(mutex: &NativeMutex?)
#foreign fn sqlite3_mutex_leave(mutex: &NativeMutex?)

/// Keeps other threads from the connection, whose message they could replace. It nests.
pub fn lock(db: &NativeDatabase) {
    sqlite3_mutex_enter(sqlite3_db_mutex(db))
}

/// Undoes one `lock`.
pub fn unlock(db: &NativeDatabase) {
    sqlite3_mutex_leave(sqlite3_db_mutex(db))
}

/// The error of the connection's latest call, which gave `code`.
pub fn latest_error(db: &NativeDatabase?, code: i32) SqlError {
    const message = keep(view_of_c_string(sqlite3_errmsg(db)))
    return .{ code, message = message ?? view_of_c_string(sqlite3_errstr(code)) }
}

/// The outcome of the connection's latest call, which gave `code`.
pub fn sql_outcome(db: &NativeDatabase, code: i32) Result((), SqlError) {
    return if code == SQLITE_OK { Ok(()) } else { Err(latest_error(db, code)) }
}

// A lasting copy of `text`, or null if there is no more room.
fn keep(text: String) String? {
    const guard = sqlite3_mutex_alloc(SQLITE_MUTEX_STATIC_APP1)
    sqlite3_mutex_enter(guard)
    defer sqlite3_mutex_leave(guard)
    const used = &KEPT_LEN[0]
    const kept = KEPT_TEXT[..] as String
    const start = kept[..used.*].find(text) ?? used.*
    if start == used.* {
        if (text.len > kept.len - start) return null
        used.* += text.as_raw_bytes().copy_to(KEPT_TEXT[start..])
    }
    return kept[start..start + text.len]
}
