// Takes a whole request to its response: through CORS and the middleware to a route's handler.

import std.encoding.url
import std.internal.http.head
import std.internal.http.pattern
import std.internal.http.status
import std.net.server

/// A function of the program, with its context if it takes one.
pub struct Callback {
    function: &u8
    ctx: &u8?
}

/// A handler, and the requests that it is for.
pub struct Route {
    method: OwnedString
    pattern: OwnedString
    handler: Callback
}

/// All that a router was told. Free it with `deinit`.
pub struct RouteTable {
    routes: List(Route)
    middleware: List(Callback)
    origins: List(OwnedString)
}

/// Frees the table.
pub fn deinit(table: &RouteTable) {
    for route in table.routes {
        route.method.deinit()
        route.pattern.deinit()
    }
    for origin in table.origins {
        origin.deinit()
    }
    table.routes.deinit()
    table.middleware.deinit()
    table.origins.deinit()
}

/// The response to a request, which the caller owns.
pub fn dispatch(table: &RouteTable, head: &Head, body: String, peer: SocketAddress) HttpResponse {
    const target = split_target(head) ?? { return status_response(400) }
    let decoded: OwnedString
    defer decoded.deinit()
    let path = target.0
    if path.contains(b'%') {
        decoded = url_decode(path).ok() ?? { return status_response(400) }
        path = decoded.as_view()
    }
    if (path.contains(b'\0') or has_dot_segment(path)) return status_response(400)
    let query_params = parse_query(target.1).ok() ?? { return status_response(400) }
    defer query_params.deinit()

    const route = table.find_route(head.method, path)
    let request = HttpRequest {
        method = head.method,
        path,
        body,
        target = head.target,
        headers = head.headers(),
        peer,
        pattern = if route != null { route.value.pattern.as_view() } else { "" },
        query_params,
    }
    const chain = NextHandler { table, route, position = 0 }
    return if table.origins.len > 0 {
        answer_with_cors(chain, &request)
    } else {
        run(chain, &request)
    }
}

/// Runs the rest of the middleware, and then the route's handler.
pub fn run(chain: NextHandler, request: &HttpRequest) HttpResponse {
    const table = chain.table
    if chain.position < table.middleware.len {
        const step = table.middleware[chain.position]
        const next = NextHandler { table, route = chain.route, position = chain.position + 1 }
        const plain = step.function as fn(&HttpRequest, NextHandler) HttpResponse
        const with_ctx = step.function as fn(&u8, &HttpRequest, NextHandler) HttpResponse
        return with_ctx(step.ctx ?? { return plain(request, next) }, request, next)
    }
    const handler = chain.route?.handler ?? {
        return table.list_methods(request.path, 405, "Allow")
    }
    const plain = handler.function as fn(&HttpRequest) HttpResponse
    const with_ctx = handler.function as fn(&u8, &HttpRequest) HttpResponse
    return with_ctx(handler.ctx ?? { return plain(request) }, request)
}

/// A response that only names its status.
pub fn status_response(status: i32) HttpResponse {
    let text = concat(reason_phrase(status), "\n")
    defer text.deinit()
    return text_response(status, text.as_view())
}

// The path and the query, by section 3.2 of RFC 9112.
fn split_target(head: &Head) (String, String)? {
    const target = head.target
    if (target.contains(b'#')) return null
    if target.starts_with("/") or (target == "*" and head.method == "OPTIONS") {
        return target.partition(b'?')
    }
    const url = parse_url(target).ok() ?? { return null }
    if (url.host.len == 0) return null
    return (if url.path.len > 0 { url.path } else { "/" }, url.query ?? "")
}

fn find_route(table: &RouteTable, method: String, path: String) &Route? {
    const routes = table.routes.as_slice()
    for index in 0..routes.len {
        const route = &routes[index]
        if (route.method == method and matches_pattern(route.pattern.as_view(), path)) return route
    }
    return if method == "HEAD" { table.find_route("GET", path) } else { null }
}

// A response whose header `name` has the methods that `path` has routes for; 404 if there are none.
fn list_methods(table: &RouteTable, path: String, status: i32, name: String) HttpResponse {
    let methods: List(String)
    defer methods.deinit()
    for route in table.routes {
        const method = route.method.as_view()
        if matches_pattern(route.pattern.as_view(), path) and !methods.contains(method) {
            methods.push(method)
        }
    }
    if (methods.len == 0) return status_response(404)
    if methods.contains("GET") and !methods.contains("HEAD") {
        methods.push("HEAD")
    }
    let listed = methods.join(", ")
    defer listed.deinit()
    const response = if status == 204 { empty_response(status) } else { status_response(status) }
    return response.with_header(name, listed.as_view())
}

// The CORS protocol of the Fetch standard. A browser's preflight has no credentials, so it is
// answered before any middleware can refuse it.
fn answer_with_cors(chain: NextHandler, request: &HttpRequest) HttpResponse {
    const allowed = chain.table.allowed_origin(request.header("Origin"))
    const is_preflight = allowed != null
        and request.method == "OPTIONS"
        and request.header("Access-Control-Request-Method") != null
    let response = if is_preflight { chain.table.preflight(request) } else { run(chain, request) }
    if allowed != null {
        response.headers.set("Access-Control-Allow-Origin", allowed.value)
    }
    if allowed != "*" {
        response.headers.add("Vary", "Origin")
    }
    return response
}

fn allowed_origin(table: &RouteTable, origin: String?) String? {
    for allowed in table.origins {
        if (allowed == "*" or origin == allowed.as_view()) return allowed.as_view()
    }
    return null
}

fn preflight(table: &RouteTable, request: &HttpRequest) HttpResponse {
    const response = table.list_methods(request.path, 204, "Access-Control-Allow-Methods")
    const wanted = request.header("Access-Control-Request-Headers") ?? { return response }
    return response.with_header("Access-Control-Allow-Headers", wanted)
}
