// Prints the most frequent words of some files, or of standard input.
// Words are compared as typed, but for the case of ASCII letters: `É` and `é` differ, as do an
// accented letter and the same letter followed by a combining accent.
//
//     flang run examples/word_count.f -- --top 5 examples/samples/ferry.txt

import std.char
import std.conv
import std.dict
import std.env
import std.io
import support.text_file

const USAGE: String = "usage: word_count [-n COUNT | --top COUNT] [FILE...]"

fn main(args: String[]) i32 {
    let shown: u64 = 10
    let paths: List(String)
    defer paths.deinit()
    for option in getopts("n(top):", args, 1) {
        option match {
            NonOpt(path) => paths.push(path),
            OptArg(_, count) => shown = to_u64(count).ok() ?? { return usage_error() },
            else => return usage_error()
        }
    }
    if paths.is_empty() {
        paths.push("-")
    }

    let counts: Dict(OwnedString, u64)
    defer counts.deinit()
    for path in paths {
        let text = read_text(path) ?? { return 1 }
        defer text.deinit()
        count_words(text.as_view(), &counts)
    }
    print_report(&counts, shown)
    return 0
}

fn usage_error() i32 {
    eprintln(USAGE)
    return 2
}

fn count_words(text: String, counts: &Dict(OwnedString, u64)) {
    let word: StringBuilder
    defer word.deinit()
    for c in text.chars() {
        if is_letter(c) {
            word.append(lower(c))
        } else if (c == '\'' or c == '’') and word.len > 0 and !word.as_view().ends_with("'") {
            word.append("'")
        } else {
            finish_word(&word, counts)
        }
    }
    finish_word(&word, counts)
}

// Beyond ASCII, all counts as a letter but Latin-1's signs and the general punctuation.
fn is_letter(c: char) bool {
    return is_alnum(c) or (c >= 'À' and (c < '\u2000' or c > '\u206f'))
}

fn finish_word(word: &StringBuilder, counts: &Dict(OwnedString, u64)) {
    if (word.len == 0) return
    const text = word.as_view()
    counts.get_or_insert(text.strip_suffix("'") ?? text, 0).* += 1
    word.clear()
}

fn print_report(counts: &Dict(OwnedString, u64), shown: u64) {
    let ranking: List(Entry(OwnedString, u64))
    defer ranking.deinit()
    let total: u64 = 0
    for entry in counts {
        ranking.push(entry)
        total += entry.value
    }
    ranking.sort(most_frequent_first)
    ranking.truncate(shown)
    for entry in ranking {
        println_fmt("{:7} {}", entry.value, entry.key)
    }
    println_fmt("{:7} words, {} different", total, counts.len())
}

fn most_frequent_first(a: Entry(OwnedString, u64), b: Entry(OwnedString, u64)) Ord {
    return if a.value == b.value { op_cmp(a.key, b.key) } else { op_cmp(b.value, a.value) }
}
