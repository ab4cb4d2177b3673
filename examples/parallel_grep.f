// Prints the lines that match a regular expression, searching files on every processor. Folders
// are searched to any depth, and the output comes in the same order on every run. As with grep,
// the status is 0 if a line matched, 1 if none did, and 2 after an error.
//
//     flang run examples/parallel_grep.f -- "fn main" examples

import std.env
import std.io
import std.io.fs
import std.regex
import std.thread

const USAGE = "usage: parallel_grep [-i | --ignore-case] PATTERN PATH..."
const FILES_AT_ONCE: usize = 256

// One file. Only the thread that searches it writes to it, so it needs no lock.
struct Job {
    path: OwnedString
    output: StringBuilder
    problem: String?
}

struct Search {
    pattern: Regex
    jobs: Job[]
}

fn main(args: String[]) i32 {
    let flags = ""
    let operands: List(String)
    defer operands.deinit()
    for option in getopts("i(ignore-case)", args, 1) {
        option match {
            NonOpt(operand) => operands.push(operand),
            Opt(_) => flags = "(?i)",
            else => return usage_error()
        }
    }
    if (operands.len < 2) return usage_error()

    let source = concat(flags, operands[0])
    defer source.deinit()
    let pattern = regex(source.as_view()) match {
        Ok(pattern) => pattern,
        Err(e) => {
            const offset = saturating_sub(e.offset, flags.len)
            eprintln_fmt("bad pattern at byte {}: {}", offset, e.message)
            return 2
        }
    }
    defer pattern.deinit()

    let jobs: List(Job)
    defer jobs.deinit()
    for path in operands[1..] {
        add_jobs(&jobs, path)
    }
    return run_jobs(pattern, jobs.as_slice())
}

fn usage_error() i32 {
    eprintln(USAGE)
    return 2
}

fn job_for(path: String, problem: String?) Job {
    return .{ path = from_view(path), output = string_builder(), problem }
}

fn path_of(job: Job) String {
    return job.path.as_view()
}

fn add_jobs(jobs: &List(Job), path: String) {
    if !is_dir(path) {
        jobs.push(job_for(path, null))
        return
    }
    // The final slash lets the folder itself be reached through a link.
    let root = concat(path, if path.ends_with("/") { "" } else { "/" })
    defer root.deinit()
    let walk = walk_dir(root.as_view()) match {
        Ok(walk) => walk,
        Err(e) => {
            jobs.push(job_for(path, e.message()))
            return
        }
    }
    defer walk.deinit()

    let found: List(Job)
    defer found.deinit()
    for entry in walk {
        if entry.kind == FileKind.File {
            found.push(job_for(entry.path, null))
        }
    }
    if walk.err() != null {
        found.push(job_for(walk.err_path() ?? path, walk.err().value.message()))
    }
    found.sort_by(path_of)
    jobs.push_all(found)
}

// Searches, reports and frees the jobs, a batch at a time so that memory stays bounded.
fn run_jobs(pattern: Regex, jobs: Job[]) i32 {
    let has_matched = false
    let has_failed = false
    for batch in jobs.chunks(FILES_AT_ONCE) {
        const search = Search { pattern, jobs = batch }
        parallel_for(0..batch.len, &search, search_file)
        for job in batch {
            print(job.output.as_view())
            if job.problem != null {
                eprintln_fmt("{}: {}", job.path, job.problem.value)
            }
            has_matched = has_matched or job.output.len > 0
            has_failed = has_failed or job.problem != null
            job.output.deinit()
            job.path.deinit()
        }
    }
    if (has_failed) return 2
    return if has_matched { 0 } else { 1 }
}

fn search_file(search: &Search, index: usize) {
    const job = &search.jobs[index]
    if (job.problem != null) return
    let content = read_file(job.path.as_view()) match {
        Ok(content) => content,
        Err(e) => {
            job.problem = e.message()
            return
        }
    }
    defer content.deinit()

    const text = content.as_view().strip_prefix("\uFEFF") ?? content.as_view()
    const is_binary = text.contains(b'\0')
    let number = 0
    for line in text.lines() {
        number += 1
        if (!search.pattern.is_match(line)) continue
        if is_binary {
            job.output.append_fmt("{}: binary file matches\n", job.path)
            return
        }
        job.output.append_fmt("{}:{}:{}\n", job.path, number, line)
    }
}
