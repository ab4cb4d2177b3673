// Imports every module at once and uses each, above all by the names that several of them share.

import core.bits
import core.cmp
import core.hash
import core.io
import core.math
import core.option
import core.panic
import core.prelude
import core.range
import core.rtti
import core.runtime
import core.slice
import core.string
import std.algo.sort
import std.allocator
import std.atomic
import std.bitset
import std.channel
import std.char
import std.conv
import std.crypto
import std.datetime
import std.datetime.text
import std.db.sqlite
import std.db.sqlite.statement
import std.deque
import std.dict
import std.dict.callbacks
import std.encoding.base64
import std.encoding.binary
import std.encoding.csv
import std.encoding.csv.records
import std.encoding.hex
import std.encoding.html
import std.encoding.json
import std.encoding.json.parse
import std.encoding.json.stringify
import std.encoding.url
import std.encoding.utf8
import std.env
import std.heap
import std.io
import std.io.file
import std.io.fmt
import std.io.fs
import std.io.fs.glob
import std.io.reader
import std.io.writer
import std.iter
import std.iter.final
import std.list
import std.list.derive
import std.list.search
import std.log
import std.mem
import std.net
import std.net.address
import std.net.http
import std.net.http.download
import std.net.http.message
import std.net.server
import std.net.server.limits
import std.net.server.request
import std.net.server.response
import std.option
import std.path
import std.process
import std.process.child
import std.random
import std.rc
import std.regex
import std.result
import std.set
import std.sort
import std.stack
import std.string
import std.string.transform
import std.string_builder
import std.string_reader
import std.sync
import std.terminal
import std.terminal.drawing
import std.test
import std.thread
import std.time

fn is_odd(n: i32) bool {
    return n % 2 == 1
}

fn double(n: i32) i32 {
    return 2 * n
}

fn assert_text(actual: OwnedString, expected: String) {
    assert_eq(actual.as_view(), expected, "text")
    actual.deinit()
}

test "one name serves slices, lists, iterators, optionals and strings" {
    let array = [3, 1, 2]
    sort(array)
    quick_sort(array)
    let numbers = list(array)
    defer numbers.deinit()
    numbers.sort()
    let odd = numbers.filter(is_odd)
    defer odd.deinit()
    assert_eq(odd.len(), numbers.iter().filter(is_odd).count(), "filter")
    assert_true(array.count(1) == 1 and numbers.count(is_odd) == "aba".count("a"), "count")
    assert_true(array.contains(2) and numbers.contains(2) and "ab".contains('b'), "contains")
    assert_true(numbers.find(is_odd) == (0..9).find(is_odd) and "ab".find("b") == 1, "find")
    assert_true(numbers.min() == array.iter().min() and min(1, 2) == 1, "min")
    assert_eq(array.get(0).map(double), array.iter().map(double).next(), "map")
    assert_eq(to_i64("7").ok().unwrap(), to_i64("7").unwrap(), "unwrap")
    assert_true(array.starts_with([1]) and "ab".starts_with("a"), "starts_with")
    assert_eq(array.replace(1, 0), 1, "replace in a slice")
    assert_text("aba".replace("a", "c"), "cbc")
    assert_text(numbers.join("-"), "1-2-3")
}

test "one name serves each container" {
    let table: Dict(i32, i32) = dict()
    defer table.deinit()
    let members: Set(i32) = set()
    defer members.deinit()
    let bits = bitset(8)
    defer bits.deinit()
    let pile: Stack(i32) = stack(1)
    defer pile.deinit()
    let queue: Deque(i32) = deque(1)
    defer queue.deinit()
    let least: Heap(i32) = heap()
    defer least.deinit()
    table.set(1, 1)
    assert_true(members.add(1) and bits.add(1), "add")
    pile.push(1)
    least.push(1)
    queue.push_back(1)
    assert_true(pile.pop() == least.pop() and queue.len() == table.len(), "pop and len")
    assert_true(table.remove(1) == 1 and members.remove(1) and bits.remove(1), "remove")
    let shared = rc(random(1).next_u64())
    defer shared.deinit()
    assert_eq(shared.get().*, 1082269761, "get")
}

test "memory" {
    let buffer: [u8; 64]
    let state = fixed_buffer_allocator(buffer)
    const fixed = state.allocator()
    fixed.free(fixed.alloc(8, 1).value)
    state.reset()
    free(realloc(malloc(1), 2))
    assert_eq(state.bytes_used(), 0, "reset")
}

test "text and encodings" {
    let text = string_builder()
    defer text.deinit()
    text.append_fmt("{}", upper('a'))
    text.append_be(0x4243u16)
    assert_true(is_valid_utf8(text.as_view()) and display_width(text.as_view()) == 3, "width")
    assert_text(hex_encode(text.as_view()), "414243")
    assert_text(base64_encode(text.as_view()), "QUJD")
    assert_text(url_encode("a b"), "a%20b")
    assert_eq(crc32("123456789"), 0xCBF43926, "crc32")

    let value = parse("[1]").unwrap()
    defer value.deinit()
    assert_text(stringify(value), "[1]")
    let table = parse_csv("a,b\n1,2\n").unwrap()
    defer table.deinit()
    assert_eq(table.rows[0].get("b"), "2", "get")
    let spaces = regex(" +").unwrap()
    defer spaces.deinit()
    assert_text(spaces.replace("a  b", "-"), "a-b")
    assert_ne(HexError.InvalidLength.message(), ConvError.Overflow.message(), "message")
    assert_text(date(2030, 1, 2).unwrap().to_iso(), "2030-01-02T00:00:00Z")
}

test "streams, files and processes" {
    let text = string_builder()
    defer text.deinit()
    let out = text.writer()
    let source = mem_reader("abc")
    copy(&source, &out)
    out.reset()
    logger(Level.Error, &out).info("not shown")
    assert_eq(text.as_view(), "abc\u1b[0m", "copy and reset")

    let root = path("/")
    defer root.deinit()
    let joined = root.join("dev/null")
    defer joined.deinit()
    assert_true(exists(joined.as_view()) and match_glob("/dev/*", joined.as_view()), "join")
    assert_text(read_file(joined.as_view()).unwrap(), "")

    let child = command("true")
    defer child.deinit()
    child.arg("x").env("KEY", "value")
    assert_true(arg(0) != null and env("FLANG_NOT_SET") == null and pid() > 0, "arg and env")
}

fn send_one(numbers: Channel(i32)) bool {
    return numbers.send(1)
}

test "threads" {
    const start = monotonic_ns()
    let numbers: Channel(i32) = channel(1)
    defer numbers.deinit()
    let group = wait_group()
    defer group.deinit()
    assert_true(spawn_thread(numbers, send_one).unwrap().join(), "join")
    numbers.close()
    group.wait()
    assert_eq(atomic(numbers.receive().value).load(), 1, "load")
    assert_true(elapsed_ns(start) > 0, "time")
}

fn answer_with_query(request: &HttpRequest) HttpResponse {
    return json_response(request.query("q") ?? request.header("Q") ?? "null")
}

test "one name serves sockets, requests, routers and databases" {
    let listener = tcp_listen("127.0.0.1", 0).unwrap()
    listener.close()
    let app = router()
    app.route("GET", "/", answer_with_query)
    app.deinit()
    const refused = http_request("GET", "").header("Q", "1").send().unwrap_err()
    assert_eq(refused.message(), HttpError.InvalidUrl.message(), "a client's error")

    let db = sqlite_open(":memory:").unwrap()
    db.begin().unwrap()
    let rows = db.query("SELECT ? IS NULL", [Null])
    assert_eq(rows.next().value.get_int(0), 1, "SQL's Null, not JSON's")
    assert_true(rows.err() == null, "no error")
    rows.deinit()
    db.commit().unwrap()
    db.close()
}
