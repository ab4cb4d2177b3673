// A JSON service that keeps notes in SQLite. It answers a change only once that is on the disk, so
// it may be killed at any time.
//
//     flang run examples/notes_service.f -- notes.db 8080
//     curl -d '{"text": "Buy milk"}' http://127.0.0.1:8080/notes
//
//     POST   /notes           adds a note
//     GET    /notes?after=ID  lists the next hundred
//     GET    /notes/ID        gives one
//     PUT    /notes/ID        replaces its text
//     DELETE /notes/ID        removes it

import std.conv
import std.db.sqlite
import std.encoding.json
import std.io
import std.log
import std.net.server
import std.sync

const SCHEMA: String =
    "CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT NOT NULL)"

// Handlers run on several threads. The lock gives each the connection for its whole statement, so
// that no commit waits for another thread's statement to end.
struct Service {
    db: Database
    guard: Mutex
    log: Logger
}

fn main(args: String[]) i32 {
    const port = to_u64(args.get(2) ?? "8080").unwrap_or(U64_MAX)
    if args.len < 2 or args.len > 3 or port > U16_MAX {
        eprintln("usage: notes_service DATABASE [PORT]")
        return 2
    }
    let db = sqlite_open(args[1]) match {
        Ok(db) => db,
        Err(e) => return fail(args[1], e.message())
    }
    defer db.close()
    for sql in ["PRAGMA journal_mode = WAL", "PRAGMA synchronous = FULL", SCHEMA] {
        const done = db.execute(sql)
        if (done.is_err()) return fail(args[1], done.unwrap_err().message())
    }
    let listener = tcp_listen("127.0.0.1", port as u16) match {
        Ok(listener) => listener,
        Err(e) => return fail("cannot listen", e.message())
    }
    defer listener.close()

    let service = Service { db, guard = mutex(), log = logger(Level.Info) }
    defer service.guard.deinit()
    let app = router()
    defer app.deinit()
    app.middleware(&service, log_request)
    app.route("POST", "/notes", &service, add_note)
    app.route("GET", "/notes", &service, list_notes)
    app.route("GET", "/notes/:id", &service, get_note)
    app.route("PUT", "/notes/:id", &service, replace_note)
    app.route("DELETE", "/notes/:id", &service, remove_note)

    eprintln_fmt("listening on http://{}", listener.address)
    return app.serve(listener) match {
        Ok(_) => 0,
        Err(e) => fail("cannot serve", e.message())
    }
}

fn fail(subject: String, reason: String) i32 {
    eprintln_fmt("notes_service: {}: {}", subject, reason)
    return 1
}

fn log_request(service: &Service, request: &HttpRequest, next: NextHandler) HttpResponse {
    const response = next.handle(request)
    let line: StringBuilder
    defer line.deinit()
    line.append_fmt("{} {} {}", request.method, request.path, response.status)
    service.log.info(line.as_view())
    return response
}

fn add_note(service: &Service, request: &HttpRequest) HttpResponse {
    let text = text_in(request) ?? { return missing_text() }
    defer text.deinit()
    const sql = "INSERT INTO notes (text) VALUES (?) RETURNING id, text"
    return service.one_note(201, sql, [Text(text.as_view())])
}

fn list_notes(service: &Service, request: &HttpRequest) HttpResponse {
    const after = to_i64(request.query("after") ?? "0").ok()
    if (after == null) return error_response(400, "`after` must be a note's id")
    const sql = "SELECT id, text FROM notes WHERE id > ? ORDER BY id LIMIT 100"
    let notes = service.read_notes(sql, [Int(after.value)]) ?? { return database_failed() }
    defer notes.deinit()
    return json_response(notes)
}

fn get_note(service: &Service, request: &HttpRequest) HttpResponse {
    return service.one_note(200, "SELECT id, text FROM notes WHERE id = ?", [id_in(request)])
}

fn replace_note(service: &Service, request: &HttpRequest) HttpResponse {
    let text = text_in(request) ?? { return missing_text() }
    defer text.deinit()
    const sql = "UPDATE notes SET text = ? WHERE id = ? RETURNING id, text"
    return service.one_note(200, sql, [Text(text.as_view()), id_in(request)])
}

fn remove_note(service: &Service, request: &HttpRequest) HttpResponse {
    const sql = "DELETE FROM notes WHERE id = ? RETURNING id, text"
    return service.one_note(200, sql, [id_in(request)])
}

// NULL, which no note's id equals, if the path has no number.
fn id_in(request: &HttpRequest) SqlValue {
    return Int(to_i64(request.param("id").value).ok() ?? { return Null })
}

fn text_in(request: &HttpRequest) OwnedString? {
    let document = parse(request.body).ok() ?? { return null }
    defer document.deinit()
    const member = document.json_pointer("/text") ?? { return null }
    return from_view(member.as_string() ?? { return null })
}

fn one_note(service: &Service, status: i32, sql: String, params: SqlValue[]) HttpResponse {
    let notes = service.read_notes(sql, params) ?? { return database_failed() }
    defer notes.deinit()
    const note = notes.as_array().value.first() ?? { return error_response(404, "no such note") }
    return json_response(status, note)
}

// The statement's rows as an array. A change is committed after its last row, so that must be read.
fn read_notes(service: &Service, sql: String, params: SqlValue[]) JsonValue? {
    service.guard.lock()
    defer service.guard.unlock()
    let notes = json_array()
    let rows = service.db.query(sql, params)
    defer rows.deinit()
    for row in rows {
        const note = json_object()
        note.as_object().value.json_set("id", json_number(row.get_int(0) ?? 0))
        note.as_object().value.json_set("text", json_string(row.get_text(1) ?? ""))
        notes.as_array().value.push(note)
    }
    const error = rows.err() ?? { return notes }
    service.log.error(error.message)
    notes.deinit()
    return null
}

fn missing_text() HttpResponse {
    return error_response(400, "the body must be a JSON object with a string `text`")
}

fn database_failed() HttpResponse {
    return error_response(500, "the database failed")
}

fn error_response(status: i32, reason: String) HttpResponse {
    let body = json_object()
    defer body.deinit()
    body.as_object().value.json_set("error", json_string(reason))
    return json_response(status, body)
}
