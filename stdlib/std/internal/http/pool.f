// The server's threads. The one that calls `serve` accepts connections and watches the clock. The
// others each take a connection that is ready, give it a turn, and put it back, so that one which
// waits costs no thread, and a slow handler holds up no other connection.
//
// Only the worker that got a connection from the queue uses or frees it. To end one that waits,
// the accepting thread shuts its socket down, which makes it ready for a last turn.

import std.atomic
import std.internal.http.connection
import std.internal.http.routing
import std.internal.socket
import std.net.server
import std.sync
import std.thread
import std.time

#foreign fn flang_events_open(queue: &EventQueue) i32
#foreign fn flang_events_watch(
    queue: &EventQueue,
    socket: i32,
    is_new: bool,
    to_send: bool,
    token: &Client,
) i32
#foreign fn flang_events_next(queue: &EventQueue) &Client?
#foreign fn flang_events_end(queue: &EventQueue)
#foreign fn flang_events_close(queue: &EventQueue)
#foreign fn flang_descriptor_limit() u64

// How late a deadline or `stop` may be noticed.
const TICK_MS = 50

struct EventQueue {
    epoll: i32
    end: i32
}

struct Client {
    connection: Connection
    // The rest is guarded by the pool's lock.
    is_sending: bool
    is_dismissed: bool
    earlier: &Client?
    later: &Client?
}

struct Pool {
    table: &RouteTable
    limits: ServerLimits
    is_stopped: &Atomic(u32)
    events: EventQueue
    guard: Mutex
    has_shrunk: Condvar
    // The rest is guarded. The clients that wait, and are not dismissed, in the order they began to.
    first_waiting: &Client?
    last_waiting: &Client?
    open_clients: usize
}

/// Serves the connections of `listener` until `is_stopped` is set and the last has ended.
pub fn run_pool(
    table: &RouteTable,
    limits: ServerLimits,
    is_stopped: &Atomic(u32),
    listener: i32,
) Result((), NetError) {
    let pool = Pool {
        table,
        limits,
        is_stopped,
        events = EventQueue { epoll = -1, end = -1 },
        guard = mutex(),
        has_shrunk = condvar(),
        first_waiting = null,
        last_waiting = null,
        open_clients = 0,
    }
    defer pool.guard.deinit()
    defer pool.has_shrunk.deinit()
    defer flang_events_close(&pool.events)
    const opened = net_outcome(flang_events_open(&pool.events))
    if (opened.is_err()) return Err(opened.unwrap_err())

    let workers: List(Thread(()))
    defer {
        flang_events_end(&pool.events)
        for worker in workers {
            worker.join()
        }
        workers.deinit()
    }
    for _ in 0..limits.threads {
        workers.push(spawn_thread(&pool, work).ok() ?? { return Err(NetError.OutOfResources) })
    }
    defer pool.wind_down()
    return pool.accept_until_stopped(listener)
}

fn accept_until_stopped(pool: &Pool, listener: i32) Result((), NetError) {
    // Handlers need descriptors too.
    const capacity = min(pool.limits.max_connections, max(flang_descriptor_limit() / 4 * 3, 1))
    let next_tick = deadline_after(TICK_MS)
    loop {
        if (pool.is_stopped.load() != 0) return Ok(())
        if monotonic_ns() >= next_tick {
            pool.dismiss_overdue(monotonic_ns(), monotonic_ns())
            next_tick = deadline_after(TICK_MS)
        }
        const has_arrival = wait_for_socket(listener, false, next_tick)
        if (has_arrival and !pool.make_room(capacity)) continue
        // Also tried when nothing has arrived, which shows whether the listener is closed.
        accept_now(listener) match {
            Ok(Some(stream)) => pool.admit(stream),
            Ok(None) => {},
            Err(OutOfResources) => if has_arrival { pool.make_room(0) },
            Err(e) => return Err(e)
        }
    }
}

// Whether there are fewer clients than `capacity`, after one has had a tick's time to leave.
fn make_room(pool: &Pool, capacity: usize) bool {
    pool.guard.lock()
    defer pool.guard.unlock()
    if (pool.open_clients < capacity) return true
    if pool.first_waiting != null {
        pool.dismiss(pool.first_waiting.value)
    }
    pool.has_shrunk.wait_timeout(pool.guard, TICK_MS)
    return pool.open_clients < capacity
}

fn admit(pool: &Pool, stream: TcpStream) {
    const client = global_allocator.new(Client)
    client.connection = connection(stream, pool.limits)
    pool.guard.lock()
    pool.open_clients += 1
    pool.guard.unlock()
    pool.watch(client, true, Awaiting.Input)
}

// Responses that are under way get as long to leave as a request has to arrive.
fn wind_down(pool: &Pool) {
    const last_call = deadline_after(pool.limits.request_timeout_ms)
    loop {
        const now = monotonic_ns()
        pool.dismiss_overdue(NEVER, if now < last_call { now } else { NEVER })
        pool.guard.lock()
        defer pool.guard.unlock()
        if (pool.open_clients == 0) return
        pool.has_shrunk.wait_timeout(pool.guard, TICK_MS)
    }
}

// Dismisses those that await input, or room to send, and whose deadline is at most the given time.
fn dismiss_overdue(pool: &Pool, receiving_time: u64, sending_time: u64) {
    pool.guard.lock()
    defer pool.guard.unlock()
    let cursor = pool.first_waiting
    loop {
        const client = cursor ?? { return }
        cursor = client.later
        const time = if client.is_sending { sending_time } else { receiving_time }
        if client.connection.deadline <= time {
            pool.dismiss(client)
        }
    }
}

// With the lock held.
fn dismiss(pool: &Pool, client: &Client) {
    pool.unlist(client)
    client.is_dismissed = true
    const side = if client.is_sending { StreamSide.BothSides } else { StreamSide.Receiving }
    let _ = client.connection.stream.shutdown(side)
}

fn work(pool: &Pool) {
    let responder = responder(pool.table, pool.limits, pool.is_stopped)
    defer responder.deinit()
    loop {
        const client = flang_events_next(&pool.events) ?? { return }
        const is_dismissed = pool.claim(client)
        pool.watch(client, false, client.connection.take_turn(&responder, is_dismissed))
    }
}

// Takes a ready client off the list, and tells whether this is its last turn.
fn claim(pool: &Pool, client: &Client) bool {
    pool.guard.lock()
    defer pool.guard.unlock()
    if (client.is_dismissed) return true
    pool.unlist(client)
    return false
}

// Hands the client to the queue, after which another thread may have it, or else frees it.
fn watch(pool: &Pool, client: &Client, is_new: bool, awaiting: Awaiting) {
    if awaiting != Awaiting.Nothing {
        const to_send = awaiting == Awaiting.RoomToSend
        const socket = client.connection.stream.fd
        pool.enlist(client, to_send)
        if (flang_events_watch(&pool.events, socket, is_new, to_send, client) == 0) return
        pool.claim(client)
    }
    client.connection.deinit()
    global_allocator.delete(client)
    pool.guard.lock()
    defer pool.guard.unlock()
    pool.open_clients -= 1
    pool.has_shrunk.notify_one()
}

fn enlist(pool: &Pool, client: &Client, is_sending: bool) {
    pool.guard.lock()
    defer pool.guard.unlock()
    client.is_sending = is_sending
    client.is_dismissed = false
    client.earlier = pool.last_waiting
    client.later = null
    pool.link_after(client.earlier).* = client
    pool.last_waiting = client
}

// With the lock held.
fn unlist(pool: &Pool, client: &Client) {
    pool.link_after(client.earlier).* = client.later
    client.later match {
        Some(later) => later.earlier = client.earlier,
        None => pool.last_waiting = client.earlier
    }
}

fn link_after(pool: &Pool, client: &Client?) &(&Client?) {
    return if client != null { &client.value.later } else { &pool.first_waiting }
}
