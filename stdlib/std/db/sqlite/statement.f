// The part of `std.db.sqlite` that runs one statement and reads its rows. Parameters count from 1,
// as in SQL's `?1`, and columns from 0.

import std.db.sqlite
import std.internal.os
import std.internal.sqlite

#link "sqlite3"

#foreign fn sqlite3_db_handle(statement: &NativeStatement) &NativeDatabase
#foreign fn sqlite3_finalize(statement: &NativeStatement?) i32
#foreign fn sqlite3_reset(statement: &NativeStatement) i32
#foreign fn sqlite3_step(statement: &NativeStatement) i32
#foreign fn sqlite3_bind_parameter_count(statement: &NativeStatement) i32
#foreign fn sqlite3_bind_null(statement: &NativeStatement, index: i32) i32
#foreign fn sqlite3_bind_int64(statement: &NativeStatement, index: i32, value: i64) i32
#foreign fn sqlite3_bind_blob64(
    statement: &NativeStatement,
    index: i32,
    bytes: &u8,
    len: u64,
    destructor: isize,
) i32
#foreign fn sqlite3_bind_text64(
    statement: &NativeStatement,
    index: i32,
    text: &u8,
    len: u64,
    destructor: isize,
    encoding: u8,
) i32
#foreign fn sqlite3_data_count(statement: &NativeStatement) i32
#foreign fn sqlite3_column_count(statement: &NativeStatement) i32
#foreign fn sqlite3_column_name(statement: &NativeStatement, column: i32) &u8?
#foreign fn sqlite3_column_type(statement: &NativeStatement, column: i32) StorageClass
#foreign fn sqlite3_column_int64(statement: &NativeStatement, column: i32) i64
#foreign fn sqlite3_column_text(statement: &NativeStatement, column: i32) &u8?
#foreign fn sqlite3_column_blob(statement: &NativeStatement, column: i32) &u8?
#foreign fn sqlite3_column_bytes(statement: &NativeStatement, column: i32) i32

const SQLITE_RANGE = 25
const SQLITE_ROW = 100
const SQLITE_DONE = 101
const SQLITE_UTF8 = 1
// As a destructor, it has SQLite copy the value.
const SQLITE_TRANSIENT = -1

enum StorageClass {
    IntegerClass = 1
    RealClass = 2
    TextClass = 3
    BlobClass = 4
    NullClass = 5
}

/// A value for a parameter or from a column. Text and bytes are views, which binding copies.
pub enum SqlValue {
    Null
    Int(i64)
    Text(String)
    Blob(u8[])
}

/// A compiled statement, for one thread at a time. Free one of its copies with `deinit`. Using a
/// zeroed or freed one panics.
pub struct Statement {
    native: &NativeStatement?
}

/// Sets the parameter with this number, until it is bound again. `reset` a statement that has run.
pub #caller fn bind(statement: &Statement, number: usize, value: SqlValue) Result((), SqlError) {
    const native = statement.live()
    const index = min(number, I32_MAX as usize) as i32
    const db = sqlite3_db_handle(native)
    db.lock()
    defer db.unlock()
    return db.sql_outcome(value match {
        Null => sqlite3_bind_null(native, index),
        Int(integer) => sqlite3_bind_int64(native, index, integer),
        Text(text) => {
            sqlite3_bind_text64(
                native,
                index,
                start_of(text),
                text.len,
                SQLITE_TRANSIENT,
                SQLITE_UTF8,
            )
        },
        Blob(bytes) => sqlite3_bind_blob64(
            native,
            index,
            start_of(bytes),
            bytes.len,
            SQLITE_TRANSIENT,
        )
    })
}

/// Resets the statement and sets all its parameters. A wrong count of values is an error.
pub #caller fn bind(statement: &Statement, values: SqlValue[]) Result((), SqlError) {
    statement.reset()
    if sqlite3_bind_parameter_count(statement.live()) as usize != values.len {
        const message = "the count of values is not that of the statement's parameters"
        return Err(SqlError { code = SQLITE_RANGE, message })
    }
    for index in 0..values.len {
        const bound = statement.bind(index + 1, values[index])
        if (bound.is_err()) return bound
    }
    return Ok(())
}

/// Runs the statement up to its next row, and tells whether there is one. After the last, another
/// step would run it anew.
pub #caller fn step(statement: &Statement) Result(bool, SqlError) {
    const native = statement.live()
    const db = sqlite3_db_handle(native)
    db.lock()
    defer db.unlock()
    const code = sqlite3_step(native)
    if (code == SQLITE_ROW or code == SQLITE_DONE) return Ok(code == SQLITE_ROW)
    return Err(latest_error(db, code))
}

/// Takes the statement back to its start. It keeps its parameters.
pub #caller fn reset(statement: &Statement) {
    sqlite3_reset(statement.live())
}

/// Frees the statement.
pub fn deinit(statement: &Statement) {
    sqlite3_finalize(statement.native)
    statement.native = null
}

/// How many columns each row has.
pub #caller fn column_count(statement: &Statement) usize {
    return sqlite3_column_count(statement.live()) as usize
}

/// A view of a column's name, valid until the next step. Panics if there is no such column.
pub #caller fn column_name(statement: &Statement, column: usize) String {
    const name = sqlite3_column_name(statement.live(), statement.checked(column))
    return view_of_c_string(name ?? panic("out of memory"))
}

/// A column of the current row, where a REAL is its text. Views are valid until the next step.
/// Panics, as do the functions below, if there is no current row or no such column.
pub #caller fn get_value(statement: &Statement, column: usize) SqlValue {
    return statement.class_of(column) match {
        NullClass => SqlValue.Null,
        IntegerClass => SqlValue.Int(sqlite3_column_int64(statement.live(), column as i32)),
        BlobClass => SqlValue.Blob(statement.get_blob(column).value),
        else => SqlValue.Text(statement.get_text(column).value)
    }
}

/// The column's integer. Null if it holds NULL or anything else.
pub #caller fn get_int(statement: &Statement, column: usize) i64? {
    if (statement.class_of(column) != StorageClass.IntegerClass) return null
    return sqlite3_column_int64(statement.live(), column as i32)
}

/// A view of the column as text, also of a number, valid until the next step. Null for NULL.
pub #caller fn get_text(statement: &Statement, column: usize) String? {
    return (statement.get_blob(column) ?? { return null }) as String
}

/// A view of the column's bytes, or those of its text, valid until the next step. Null for NULL.
pub #caller fn get_blob(statement: &Statement, column: usize) u8[]? {
    const native = statement.live()
    const start = statement.class_of(column) match {
        NullClass => return null,
        BlobClass => sqlite3_column_blob(native, column as i32),
        else => sqlite3_column_text(native, column as i32)
    }
    const len = sqlite3_column_bytes(native, column as i32) as usize
    return slice_from_raw_parts(if len > 0 { start ?? panic("out of memory") } else { "".ptr }, len)
}

#caller fn live(statement: &Statement) &NativeStatement {
    return statement.native ?? panic("this Statement is zeroed or freed")
}

#caller fn checked(statement: &Statement, column: usize) i32 {
    if column >= statement.column_count() {
        panic("index out of bounds")
    }
    return column as i32
}

#caller fn class_of(statement: &Statement, column: usize) StorageClass {
    if sqlite3_data_count(statement.live()) == 0 {
        panic("this Statement is not at a row")
    }
    return sqlite3_column_type(statement.live(), statement.checked(column))
}

// An empty view may start at address 0, which SQLite would take for NULL.
fn start_of(bytes: u8[]) &u8 {
    return if bytes.len > 0 { bytes.ptr } else { "".ptr }
}
