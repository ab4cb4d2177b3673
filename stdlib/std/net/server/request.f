// The part of `std.net.server` that a handler is given.

pub import std.net.http.message
import std.encoding.url
import std.internal.http.head
import std.internal.http.pattern
import std.net

/// A request, as views that end with the handler. `path` is percent-decoded and has no query;
/// `target` is both as they were sent. `pattern` is the route's, or empty if there is none.
pub struct HttpRequest {
    method: String
    path: String
    body: String
    target: String
    headers: HttpHeader[]
    peer: SocketAddress
    pattern: String
    query_params: Query
}

/// What stands in the path for `:name` or `*name` of the route's pattern.
pub fn param(request: &HttpRequest, name: String) String? {
    return find_param(request.pattern, request.path, name)
}

/// The decoded value of the query's first parameter called `name`.
pub fn query(request: &HttpRequest, name: String) String? {
    return request.query_params.get(name)
}

/// The value of the first header of that name, in any case.
pub fn header(request: &HttpRequest, name: String) String? {
    return find_header(request.headers, name)
}
