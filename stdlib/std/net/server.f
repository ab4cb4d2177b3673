// An HTTP/1.1 server with routes and middleware. Handlers run on a pool of threads, so what they
// share needs a lock, and a panic in one ends the process.

pub import std.encoding.html
pub import std.net
pub import std.net.server.limits
pub import std.net.server.request
pub import std.net.server.response
import std.atomic
import std.internal.http.head
import std.internal.http.pattern
import std.internal.http.pool
import std.internal.http.routing

/// A handle to routes and middleware; its copies all mean the same. Set it up before `serve`, and
/// give one copy to `deinit` afterwards. Using a zeroed or freed handle panics.
pub struct Router {
    state: &RouterState?
}

/// What comes after a middleware: the later middleware, and then the route's handler.
pub struct NextHandler {
    table: &RouteTable
    route: &Route?
    position: usize
}

struct RouterState {
    table: RouteTable
    is_stopped: Atomic(u32)
    allocator: &Allocator?
}

/// A router with no routes. The caller frees it with `deinit`.
pub fn router() Router {
    return router(null)
}

/// The same, with its routes in memory from `allocator`. Serving uses the global allocator.
pub fn router(allocator: &Allocator?) Router {
    const table = RouteTable {
        routes = list_with_capacity(0, allocator),
        middleware = list_with_capacity(0, allocator),
        origins = list_with_capacity(0, allocator),
    }
    const state = RouterState { table, is_stopped = atomic(0), allocator }
    return .{ state = or_global(allocator).box(state) }
}

/// Frees the router, once `serve` has returned.
pub fn deinit(self: &Router) {
    const state = self.state ?? { return }
    self.state = null
    state.table.deinit()
    or_global(state.allocator).delete(state)
}

/// Has `f` answer `method` on the paths of `pattern`, unless an earlier route does. `:name` stands
/// for one segment, and a last `*name` for the rest. Panics on a malformed method or pattern.
pub #caller fn route(
    self: Router,
    method: String,
    pattern: String,
    f: fn(&HttpRequest) HttpResponse,
) {
    self.add_route(method, pattern, Callback { function = f as &u8, ctx = null })
}

/// The same for `f(ctx, request)`.
pub #caller fn route(
    self: Router,
    method: String,
    pattern: String,
    ctx: &$C,
    f: fn(&C, &HttpRequest) HttpResponse,
) {
    self.add_route(method, pattern, Callback { function = f as &u8, ctx = ctx as &u8 })
}

/// Passes every request, also one with no route, through `f`, after the middleware added before.
/// `f` answers by itself, or gives what `next.handle(request)` gives, perhaps changed.
pub #caller fn middleware(self: Router, f: fn(&HttpRequest, NextHandler) HttpResponse) {
    self.live().table.middleware.push(Callback { function = f as &u8, ctx = null })
}

/// The same for `f(ctx, request, next)`.
pub #caller fn middleware(
    self: Router,
    ctx: &$C,
    f: fn(&C, &HttpRequest, NextHandler) HttpResponse,
) {
    self.live().table.middleware.push(Callback { function = f as &u8, ctx = ctx as &u8 })
}

/// The response of all that comes after a middleware, which then owns it.
pub fn handle(next: NextHandler, request: &HttpRequest) HttpResponse {
    return run(next, request)
}

/// Lets pages from `origin`, such as `https://example.com`, use the routes, and answers their
/// preflight requests. Call it for each origin, or once with `*` for any.
pub #caller fn cors(self: Router, origin: String) {
    const state = self.live()
    state.table.origins.push(from_view(origin, state.allocator))
}

/// Answers the connections of `listener` until `stop`, within `server_limits()`. It returns when
/// all have ended, and leaves the listener open.
pub #caller fn serve(router: Router, listener: TcpListener) Result((), NetError) {
    return serve(router, listener, server_limits())
}

/// The same, within `limits`.
pub #caller fn serve(
    router: Router,
    listener: TcpListener,
    limits: ServerLimits,
) Result((), NetError) {
    const state = router.live()
    return run_pool(&state.table, limits, &state.is_stopped, listener.fd)
}

/// Makes each `serve` of this router, now or later, answer the requests that it has and return.
/// It does not wait, and may be called by any thread, a handler or a signal handler.
pub #caller fn stop(self: Router) {
    self.live().is_stopped.store(1)
}

#caller fn live(router: Router) &RouterState {
    return router.state ?? panic("this Router is zeroed or freed")
}

#caller fn add_route(router: Router, method: String, pattern: String, handler: Callback) {
    if !is_token(method) {
        panic("a route's method must be one word, such as GET")
    }
    if !is_valid_pattern(pattern) {
        panic("a route's pattern must start with /, name each parameter, and end at a *name")
    }
    const state = router.live()
    state.table.routes.push(Route {
        method = from_view(method, state.allocator),
        pattern = from_view(pattern, state.allocator),
        handler,
    })
}
