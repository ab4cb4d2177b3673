// Prints how many bytes the files in each entry of a folder hold, the largest first.
// Links are not followed and count for nothing.
//
//     flang run examples/folder_size.f -- examples

import std.env
import std.io
import std.io.fs
import std.path

const USAGE: String = "usage: folder_size [-b | --bytes] [FOLDER]"
const UNITS: [String; 6] = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"]

struct Tally {
    name: OwnedString
    bytes: u64
    files: u64
}

fn main(args: String[]) i32 {
    let exact = false
    let folders: List(String)
    defer folders.deinit()
    for option in getopts("b(bytes)", args, 1) {
        option match {
            NonOpt(folder) => folders.push(folder),
            Opt(_) => exact = true,
            else => return usage_error()
        }
    }
    if (folders.len > 1) return usage_error()

    // The folder itself may be reached through a link.
    const folder = folders.first() ?? "."
    let given = path(folder)
    defer given.deinit()
    let root = given.join("")
    defer root.deinit()
    let walk = walk_dir(root.as_view()) match {
        Ok(walk) => walk,
        Err(e) => {
            eprintln_fmt("{}: {}", folder, e.message())
            return 1
        }
    }
    defer walk.deinit()

    let tallies: List(Tally)
    defer free_tallies(&tallies)
    const is_complete = add_up(walk, root.as_view().len, &tallies)
    print_report(&tallies, exact)
    return if is_complete { 0 } else { 1 }
}

fn usage_error() i32 {
    eprintln(USAGE)
    return 2
}

// False if something could not be measured.
fn add_up(walk: WalkIter, root_len: usize, tallies: &List(Tally)) bool {
    let is_complete = true
    for entry in walk {
        // A folder comes just before its entries, so they belong to the latest tally.
        if entry.depth == 0 {
            const name = concat(
                entry.path[root_len..],
                if entry.kind == FileKind.Dir { "/" } else { "" },
            )
            tallies.push(Tally { name, bytes = 0, files = 0 })
        }
        if (entry.kind != FileKind.File) continue
        const tally = tallies.get_ref(tallies.len - 1).value
        link_stat(entry.path) match {
            Ok(info) => {
                tally.bytes += info.size
                tally.files += 1
            },
            Err(e) => {
                eprintln_fmt("{}: {}; it is not counted", entry.path, e.message())
                is_complete = false
            }
        }
    }
    const error = walk.err() ?? { return is_complete }
    eprintln_fmt("{}: {}; it is not counted", walk.err_path(), error.message())
    return false
}

fn print_report(tallies: &List(Tally), exact: bool) {
    tallies.sort(largest_first)
    let bytes: u64 = 0
    let files: u64 = 0
    println_fmt("{:>12} {:>7}  name", "size", "files")
    for tally in tallies {
        print_row(tally.bytes, tally.files, tally.name.as_view(), exact)
        bytes += tally.bytes
        files += tally.files
    }
    print_row(bytes, files, "total", exact)
}

fn print_row(bytes: u64, files: u64, name: String, exact: bool) {
    let size: StringBuilder
    defer size.deinit()
    if exact or bytes < 1024 {
        size.append_fmt("{} B", bytes)
    } else {
        const power = log2(bytes) / 10
        const unit = 1u64 << (10 * power)
        size.append_fmt("{}.{} {}", bytes / unit, bytes % unit * 10 / unit, UNITS[power - 1])
    }
    println_fmt("{:>12} {:7}  {}", size.as_view(), files, name)
}

fn largest_first(a: Tally, b: Tally) Ord {
    return if a.bytes == b.bytes { op_cmp(a.name, b.name) } else { op_cmp(b.bytes, a.bytes) }
}

fn free_tallies(tallies: &List(Tally)) {
    for tally in tallies {
        tally.name.deinit()
    }
    tallies.deinit()
}
