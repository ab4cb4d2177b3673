// SQLite databases, on the system's library. Values reach a statement as bound parameters, and
// never become a part of its text.

pub import std.db.sqlite.statement
pub import std.result
pub import std.string_builder
import std.internal.os
import std.internal.sqlite

#link "sqlite3"

#foreign fn sqlite3_open_v2(path: &u8, db: &(&NativeDatabase?), flags: i32, vfs: &u8?) i32
#foreign fn sqlite3_close_v2(db: &NativeDatabase?) i32
#foreign fn sqlite3_busy_timeout(db: &NativeDatabase, millis: i32) i32
#foreign fn sqlite3_last_insert_rowid(db: &NativeDatabase) i64
#foreign fn sqlite3_changes(db: &NativeDatabase) i32
#foreign fn sqlite3_prepare_v2(
    db: &NativeDatabase,
    sql: &u8,
    len: i32,
    statement: &(&NativeStatement?),
    rest: &(&u8),
) i32

/// The code of an error in the SQL.
pub const SQLITE_ERROR = 1
/// The code when another connection has kept the database locked for 5 seconds.
pub const SQLITE_BUSY = 5
/// The code when a constraint, such as `UNIQUE` or `NOT NULL`, refuses a change.
pub const SQLITE_CONSTRAINT = 19

const SQLITE_CANTOPEN = 14
const SQLITE_NOTADB = 26
const SQLITE_OPEN_READWRITE = 0x2
const SQLITE_OPEN_CREATE = 0x4
const SQLITE_OPEN_FULLMUTEX = 0x10000
const BUSY_TIMEOUT_MS = 5000

/// SQLite's primary result code and its message, which stays valid and needs no freeing.
pub struct SqlError {
    code: i32
    message: String
}

/// A connection. Threads may share it, and then share its transaction, `last_insert_id` and
/// `changes`. `close` one of its copies. Using a zeroed or closed one panics.
pub struct Database {
    native: &NativeDatabase?
}

/// An iterator over the rows of a query. Its copies share one position and one `deinit`.
pub struct SqlRows {
    cursor: &Cursor?
}

// The statement is freed after its last row, which gives up its lock.
struct Cursor {
    statement: Statement
    error: SqlError?
}

/// What went wrong, in SQLite's words.
pub fn message(e: SqlError) String {
    return e.message
}

/// Opens or creates the database at `path`, or one in memory for `:memory:`. The caller closes it.
pub fn sqlite_open(path: String) Result(Database, SqlError) {
    // For an empty path, SQLite would make a database that vanishes.
    if path.len == 0 or path.contains(b'\0') {
        return Err(SqlError {
            code = SQLITE_CANTOPEN,
            message = "the path is empty or has a zero byte",
        })
    }
    let c_path = from_view(path)
    defer c_path.deinit()
    let db: Database
    const flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_FULLMUTEX
    const code = sqlite3_open_v2(c_path.ptr, &db.native, flags, null)
    const error = if code == SQLITE_OK { db.check_header() } else { latest_error(db.native, code) }
    if error != null {
        db.close()
        return Err(error.value)
    }
    sqlite3_busy_timeout(db.live(), BUSY_TIMEOUT_MS)
    return Ok(db)
}

/// Closes the connection, which undoes an open transaction, once its statements are freed too.
pub fn close(db: &Database) {
    sqlite3_close_v2(db.native)
    db.native = null
}

/// Runs any number of statements with no parameters, up to the first that fails.
pub #caller fn execute(db: &Database, sql: String) Result((), SqlError) {
    let script = c_string(sql) ?? { return Err(ZERO_BYTE) }
    defer script.deinit()
    let rest = script.ptr
    loop {
        const statement = db.compile_next(&rest) match {
            Ok(statement) => statement,
            Err(e) => return Err(e)
        }
        if (statement.native == null) return Ok(())
        const finished = cursor_over(Ok(statement), []).finish()
        if (finished.is_err()) return finished
    }
}

/// Runs one statement, with a value for each of its parameters.
pub #caller fn execute(db: &Database, sql: String, params: SqlValue[]) Result((), SqlError) {
    return cursor_over(db.prepare(sql), params).finish()
}

/// The rows of one statement, which runs as they are read. Any failure shows in their `err`.
/// The caller frees them with `deinit`.
pub #caller fn query(db: &Database, sql: String) SqlRows {
    return db.query(sql, [])
}

/// The same, with a value for each of the statement's parameters.
pub #caller fn query(db: &Database, sql: String, params: SqlValue[]) SqlRows {
    return .{ cursor = global_allocator.box(cursor_over(db.prepare(sql), params)) }
}

/// A copy of the iterator, for `for`.
pub fn iter(rows: &SqlRows) SqlRows {
    return rows.*
}

/// The statement at its next row, to read columns from. Null after the last, or after an error.
pub fn next(rows: &SqlRows) &Statement? {
    const cursor = rows.cursor ?? { return null }
    return if cursor.advance() { &cursor.statement }
}

/// Why the query could not start, or ended early.
pub fn err(rows: &SqlRows) SqlError? {
    return rows.cursor?.error
}

/// Ends the query, if it has not ended, and frees the iterator.
pub fn deinit(rows: &SqlRows) {
    const cursor = rows.cursor ?? { return }
    rows.cursor = null
    cursor.statement.deinit()
    global_allocator.delete(cursor)
}

/// Compiles exactly one statement, to run many times. The caller frees it with `deinit`.
pub #caller fn prepare(db: &Database, sql: String) Result(Statement, SqlError) {
    let text = c_string(sql) ?? { return Err(ZERO_BYTE) }
    defer text.deinit()
    let rest = text.ptr
    let statement = db.compile_next(&rest) match {
        Ok(statement) => statement,
        Err(e) => return Err(e)
    }
    if (statement.native != null and has_no_statement(view_of_c_string(rest))) return Ok(statement)
    statement.deinit()
    return Err(SqlError { code = SQLITE_ERROR, message = "the SQL is not exactly one statement" })
}

/// Starts a transaction, and takes the lock for writing at once: a transaction that asks for it
/// only after reading may be refused with no wait.
pub #caller fn begin(db: &Database) Result((), SqlError) {
    return db.execute("BEGIN IMMEDIATE")
}

/// Makes the transaction's changes last. If this fails, the transaction may still be open.
pub #caller fn commit(db: &Database) Result((), SqlError) {
    return db.execute("COMMIT")
}

/// Undoes the transaction's changes.
pub #caller fn rollback(db: &Database) Result((), SqlError) {
    return db.execute("ROLLBACK")
}

/// The row id of this connection's latest `INSERT`, or 0 if there was none.
pub #caller fn last_insert_id(db: &Database) i64 {
    return sqlite3_last_insert_rowid(db.live())
}

/// How many rows this connection's latest `INSERT`, `UPDATE` or `DELETE` changed.
pub #caller fn changes(db: &Database) i64 {
    return sqlite3_changes(db.live())
}

const ZERO_BYTE = SqlError { code = SQLITE_ERROR, message = "the SQL has a zero byte" }

#caller fn live(db: &Database) &NativeDatabase {
    return db.native ?? panic("this Database is zeroed or closed")
}

// SQLite reads nothing when it opens a file. Other failures, such as a lock, may pass.
fn check_header(db: &Database) SqlError? {
    return db.execute("PRAGMA schema_version") match {
        Ok(_) => null,
        Err(e) => if e.code == SQLITE_NOTADB { e }
    }
}

// Compiles the first statement of a C string, and moves past it. It is zeroed if there is none.
#caller fn compile_next(db: &Database, sql: &(&u8)) Result(Statement, SqlError) {
    const native = db.live()
    native.lock()
    defer native.unlock()
    let statement: Statement
    const code = sqlite3_prepare_v2(native, sql.*, -1, &statement.native, sql)
    return if code == SQLITE_OK { Ok(statement) } else { Err(latest_error(native, code)) }
}

// Asking SQLite would not do, since some pragmas act as soon as they are compiled.
fn has_no_statement(sql: String) bool {
    loop {
        sql = sql.trim_start()
        if (sql.len == 0) return true
        if sql.starts_with("--") {
            sql = sql.partition(b'\n').1
        } else if sql.starts_with("/*") {
            sql = sql[(sql[2..].find("*/") ?? { return true }) + "/**/".len..]
        } else {
            sql = sql.strip_prefix(";") ?? { return false }
        }
    }
}

fn cursor_over(prepared: Result(Statement, SqlError), params: SqlValue[]) Cursor {
    let statement: Statement
    const bound = prepared match {
        Ok(compiled) => {
            statement = compiled
            statement.bind(params)
        },
        Err(e) => Err(e)
    }
    if (bound.is_ok()) return .{ statement, error = null }
    statement.deinit()
    return .{ statement, error = bound.unwrap_err() }
}

fn advance(cursor: &Cursor) bool {
    if (cursor.statement.native == null) return false
    cursor.statement.step() match {
        Ok(has_row) => if (has_row) return true,
        Err(e) => cursor.error = e
    }
    cursor.statement.deinit()
    return false
}

fn finish(cursor: &Cursor) Result((), SqlError) {
    loop {
        if (!cursor.advance()) break
    }
    return if cursor.error != null { Err(cursor.error.value) } else { Ok(()) }
}
