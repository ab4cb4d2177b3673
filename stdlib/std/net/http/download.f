// The part of `std.net.http` that saves a response in a file, without holding it in memory.

import std.internal.http.exchange
import std.internal.os
import std.io.file
import std.io.fs
import std.net.http
import std.random

#foreign fn realpath(path: &u8, resolved: &u8) &u8?

const PATH_MAX = 4096
// Each time that this much has come, the time limit starts anew.
const BLOCK_SIZE = 65_536

/// Saves the body of a `GET` at `path`, and gives its size. The file appears, or replaces an older
/// one, only when it is whole. A status outside 200 to 299 is the error `Status`.
pub fn download(url: String, path: String) Result(u64, HttpError) {
    return http_request("GET", url).download(path)
}

/// The same for any request, which it frees. The time limit is for the head, then for each 64 KiB.
/// Panics if the request was sent or freed before.
pub #caller fn download(request: &ClientRequest, path: String) Result(u64, HttpError) {
    defer request.deinit()
    let exchange = begin_exchange(request, U64_MAX) match {
        Ok(exchange) => exchange,
        Err(e) => return Err(e)
    }
    defer exchange.deinit()
    if (exchange.status / 100 != 2) return Err(HttpError.Status(exchange.status))
    // A device or a pipe must not be replaced by a file.
    if (exists(path) and !is_file(path)) return save_body(&exchange, path)

    let storage: [u8; PATH_MAX]
    const target = behind_links(path, storage)
    let partial = partial_path(target)
    defer partial.deinit()
    let saved = save_body(&exchange, partial.as_view())
    if saved.is_ok() and rename(partial.as_view(), target).is_err() {
        saved = Err(HttpError.Saving(FileError.IOError))
    }
    if saved.is_err() {
        let _ = remove_file(partial.as_view())
    }
    return saved
}

fn behind_links(path: String, storage: u8[]) String {
    let c_path = c_string(path) ?? { return path }
    defer c_path.deinit()
    return view_of_c_string(realpath(c_path.ptr, storage) ?? { return path })
}

// In the folder of `target`, as renaming does not cross file systems.
fn partial_path(target: String) OwnedString {
    let tag = secure_hex(8)
    defer tag.deinit()
    let path: StringBuilder
    path.append(target.rfind(b'/') match {
        Some(slash) => target[..slash + 1],
        None => ""
    })
    path.append_joined([".download-", tag.as_view(), ".part"], "")
    return path.to_string()
}

fn save_body(exchange: &Exchange, path: String) Result(u64, HttpError) {
    let file = open_file(path, FileMode.Write) match {
        Ok(file) => file,
        Err(e) => return Err(HttpError.Saving(e))
    }
    const copied = copy_body(exchange, &file)
    return file.close_file() match {
        Ok(_) => copied,
        Err(e) => Err(HttpError.Saving(e))
    }
}

fn copy_body(exchange: &Exchange, file: &File) Result(u64, HttpError) {
    let block: StringBuilder
    defer block.deinit()
    let size: u64 = 0
    loop {
        const has_more = exchange.read_body(&block) match {
            Ok(has_more) => has_more,
            Err(e) => return Err(e)
        }
        if (has_more and block.len < BLOCK_SIZE) continue
        const written = file.write(block.as_view())
        if (written.is_err()) return Err(HttpError.Saving(written.unwrap_err()))
        size += block.len
        if (!has_more) return Ok(size)
        block.clear()
        exchange.restart_clock()
    }
}
