// SQLite, on databases in memory and in a scratch folder.

import std.db.sqlite
import std.io
import std.io.fs
import std.iter
import std.path
import std.thread

#foreign fn sqlite3_memory_used() i64

fn open_notes(path: String) Database {
    let db = sqlite_open(path).unwrap()
    db.execute("CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY, body UNIQUE)").unwrap()
    return db
}

// The test runner does not see what SQLite allocates.
fn close_last(db: &Database) {
    db.close()
    assert_eq(sqlite3_memory_used(), 0, "SQLite's memory")
}

fn check_rows(rows: SqlRows, wanted: String) {
    defer rows.deinit()
    let text: StringBuilder
    defer text.deinit()
    for row in rows {
        for column in 0..row.column_count() {
            row.get_value(column) match {
                Null => text.append("null "),
                Int(integer) => text.append_fmt("{} ", integer),
                Text(words) => text.append_fmt("'{}' ", words),
                Blob(bytes) => text.append_fmt("x'{}' ", bytes as String)
            }
        }
    }
    assert_eq(rows.err()?.message, null, "the query's error")
    assert_eq(text.as_view().trim_end(), wanted, "the rows")
}

fn check_fails(result: Result($T, SqlError), code: i32, words: String) {
    const error = result.unwrap_err()
    assert_true(error.message().contains(words), error.message)
    assert_eq(error.code, code, error.message)
}

test "every kind of value comes back as it was bound" {
    let db = sqlite_open(":memory:").unwrap()
    defer db.close_last()
    let zeroed: String
    check_rows(
        db.query(
            "SELECT ?, ?, ?, ?, ?",
            [Null, Int(I64_MIN), Int(I64_MAX), Text("é\0b"), Blob("\0c")],
        ),
        "null -9223372036854775808 9223372036854775807 'é\0b' x'\0c'",
    )
    check_rows(
        db.query("SELECT ?, ?, ?", [Text(zeroed), Blob(zeroed), Text("ab"[..1])]),
        "'' x'' 'a'",
    )
    check_rows(db.query("SELECT ?2, ?1, ?2", [Int(1), Int(2)]), "2 1 2")
    check_rows(db.query("SELECT 1.5, 2.0, 1e100"), "'1.5' '2.0' '1.0e+100'")
}

test "a column is read as what it holds" {
    let db = sqlite_open(":memory:").unwrap()
    defer db.close_last()
    let rows = db.query("SELECT 7 AS seven, '8', 2.5, x'41', NULL UNION ALL SELECT 1, 2, 3, 4, 5")
    defer rows.deinit()
    const row = rows.next().value
    assert_eq(row.column_name(0), "seven", "a name")
    const texts: [String?; 5] = ["7", "8", "2.5", "A", null]
    for column in 0..texts.len {
        assert_eq(row.get_text(column), texts[column], "as text")
        assert_eq(row.get_blob(column)?.len, texts[column]?.len, "as bytes")
        assert_eq(row.get_int(column), if column == 0 { 7 }, "as an integer")
    }
    assert_true(
        row.get_value(3) match {
            Blob(_) => true,
            else => false
        },
        "still a blob",
    )
}

test "a value never becomes SQL" {
    let db = open_notes(":memory:")
    defer db.close_last()
    db.execute("INSERT INTO notes (body) VALUES (?)", [Text("'); DROP TABLE notes; --")]).unwrap()
    assert_eq(db.last_insert_id(), 1, "its id")
    check_rows(db.query("SELECT body FROM notes"), "''); DROP TABLE notes; --'")
    check_rows(db.query("SELECT id FROM notes WHERE body = ?", [Text("' OR 1 --")]), "")
}

test "a script runs up to its first failure, and a query is one statement" {
    let db = open_notes(":memory:")
    defer db.close_last()
    db.execute("").unwrap()
    db
        .execute(
            ";; INSERT INTO notes VALUES (1, ';');; SELECT 1; -- x\nINSERT INTO notes VALUES (2, 2)",
        )
        .unwrap()
    check_fails(
        db.execute("DELETE FROM notes WHERE id = 2; oops; DELETE FROM notes"),
        SQLITE_ERROR,
        "oops",
    )
    check_fails(db.execute("DELETE FROM notes\0 WHERE 0"), SQLITE_ERROR, "zero byte")
    check_fails(db.prepare("DELETE FROM notes\0 WHERE 0"), SQLITE_ERROR, "zero byte")
    check_fails(
        db.execute("DELETE FROM notes WHERE ?; SELECT 1", [Int(1)]),
        SQLITE_ERROR,
        "exactly one",
    )
    check_fails(db.prepare(" -- nothing"), SQLITE_ERROR, "exactly one")
    check_fails(db.execute("UPDATE notes SET body = ?"), 25, "count of values")
    check_fails(db.execute("DELETE FROM notes", [Int(1)]), 25, "count of values")
    check_rows(db.query("SELECT * FROM notes; /* a */ ; -- b\n /* c"), "1 ';'")
}

test "a statement is bound, stepped and reset" {
    let db = open_notes(":memory:")
    defer db.close_last()
    let insert = db.prepare("INSERT INTO notes (body) VALUES (?) RETURNING id").unwrap()
    defer insert.deinit()
    for n in 1..4 {
        let text = "n".repeat(n as usize)
        insert.reset()
        insert.bind(1, Text(text.as_view())).unwrap()
        text.deinit()
        assert_true(insert.step().unwrap(), "a row")
        assert_eq(insert.get_int(0), n, "its id")
        assert_false(insert.step().unwrap(), "the end")
    }
    insert.bind([Text("nn")]).unwrap()
    check_fails(insert.step(), SQLITE_CONSTRAINT, "UNIQUE constraint failed: notes.body")
    insert.reset()
    for number in [0usize, 2, (1 << 32) + 1] {
        check_fails(insert.bind(number, Null), 25, "out of range")
    }
    db.execute("UPDATE notes SET body = upper(body) WHERE id > ?", [Int(1)]).unwrap()
    assert_eq(db.changes(), 2, "changes")
    check_rows(db.query("SELECT body FROM notes ORDER BY id"), "'n' 'NN' 'NNN'")
}

test "a query keeps its error, which outlives the database" {
    let db = sqlite_open(":memory:").unwrap()
    let missing = db.query("SELECT * FROM absent")
    defer missing.deinit()
    assert_true(missing.next() == null, "no rows")
    let rows = db.query("SELECT abs(column1) FROM (VALUES (-1), (?))", [Int(I64_MIN)])
    defer rows.deinit()
    let count = 0
    for _ in rows {
        count += 1
    }
    assert_true(rows.next() == null, "it does not start again")
    db.close_last()
    assert_eq(count, 1, "the rows before the error")
    assert_eq(rows.err()?.message, "integer overflow", "a late error")
    assert_eq(missing.err()?.message, "no such table: absent", "an early error")
}

test "the steps of std.iter move the rows themselves, and leave them their error" {
    let db = sqlite_open(":memory:").unwrap()
    defer db.close_last()
    let rows = db.query("SELECT abs(column1) FROM (VALUES (1), (2), (3), (?))", [Int(I64_MIN)])
    defer rows.deinit()
    assert_eq(rows.take(1).count(), 1, "the first")
    assert_eq(rows.count(), 2, "the rest")
    assert_eq(rows.err()?.message, "integer overflow", "the error")
}

test "messages become general once there have been very many different ones" {
    let db = sqlite_open(":memory:").unwrap()
    defer db.close_last()
    check_fails(db.execute("SELECT * FROM absent"), SQLITE_ERROR, "absent")
    let sql = "SELECT * FROM ".pad_end(300_000, 't')
    defer sql.deinit()
    check_fails(db.execute(sql.as_view()), SQLITE_ERROR, "SQL logic error")
    check_fails(db.execute("SELECT * FROM absent"), SQLITE_ERROR, "absent")
}

test "only what is committed reaches the file" {
    let folder = create_temp_dir().unwrap()
    defer folder.deinit()
    defer remove_dir_all(folder.as_view())
    set_cwd(folder.as_view()).unwrap()
    let db = open_notes("é notes.db")
    let other = open_notes("é notes.db")
    defer other.close_last()
    other.execute("PRAGMA busy_timeout = 1").unwrap()
    for id in 1..4 {
        db.begin().unwrap()
        check_fails(other.begin(), SQLITE_BUSY, "locked")
        db.execute("INSERT INTO notes (id) VALUES (?)", [Int(id)]).unwrap()
        if id == 1 {
            db.rollback().unwrap()
        } else if id == 2 {
            db.commit().unwrap()
        }
    }
    db.close()
    db.close()
    check_rows(other.query("SELECT id FROM notes"), "2")
    check_fails(other.commit(), SQLITE_ERROR, "no transaction")

    write_file("letter.txt", "Dear reader, this is no database.").unwrap()
    check_fails(sqlite_open("letter.txt"), 26, "not a database")
    check_fails(sqlite_open("none/notes.db"), 14, "unable to open")
    check_fails(sqlite_open("a\0b"), 14, "zero byte")
    check_fails(sqlite_open(""), 14, "empty")
}

fn insert_and_fail(db: &Database, n: i64) {
    db.execute("INSERT INTO notes (body) VALUES (?)", [Int(n)]).unwrap()
    const table = if n % 2 == 0 { "SELECT * FROM even" } else { "SELECT * FROM odd" }
    check_fails(db.execute(table), SQLITE_ERROR, table[14..])
}

test "threads share a connection, and each gets its own error" {
    let db = open_notes(":memory:")
    defer db.close_last()
    parallel_for(0..500, &db, insert_and_fail)
    check_rows(db.query("SELECT count(*), sum(body) FROM notes"), "500 124750")
}
