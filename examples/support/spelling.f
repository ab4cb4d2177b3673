// Finds names that differ only in how someone typed them.

import std.char
import std.string_builder

// The letter under the accent of each character from U+00C0 on, or a point if it has no accent.
const FIRST_ACCENTED = 0xc0
const PLAIN_LETTERS: [String; 3] = [
    "aaaaaa.ceeeeiiii.nooooo..uuuuy..aaaaaa.ceeeeiiii.nooooo..uuuuy.y",
    "aaaaaaccccccccdd..eeeeeeeeeegggggggghh..iiiiiiiii...jjkk.llllll.",
    "...nnnnnn...oooooo..rrrrrrsssssssstttt..uuuuuuuuuuuuwwyyyzzzzzz.",
]
// From a full-width character to its ASCII twin.
const FULL_WIDTH_DISTANCE = 0xfee0

/// `name` without case, accents, spaces and ASCII punctuation. The caller owns the result.
pub fn bare_spelling(name: String) OwnedString {
    let bare: StringBuilder
    for typed in name.chars() {
        const c = plain_form(typed)
        const is_accent = c >= '\u300' and c <= '\u36f'
        if is_alnum(c) or (c > '\ua0' and !is_accent) {
            bare.append(lower(c))
        }
    }
    return bare.to_string()
}

fn plain_form(c: char) char {
    if (c >= '！' and c <= '～') return c - FULL_WIDTH_DISTANCE
    if (c < FIRST_ACCENTED) return c
    const index = (c - FIRST_ACCENTED) as usize
    const row = PLAIN_LETTERS.get(index / PLAIN_LETTERS[0].len) ?? { return c }
    const letter = row[index % row.len]
    return if letter == b'.' { c } else { letter }
}
