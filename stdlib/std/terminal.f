// Terminal output: the cursor, colour and clearing by ECMA-48's control sequences, and questions.
// The sequences are written to any writer; ask `use_color` or `is_terminal` whether they should be.

pub import std.io.writer
pub import std.terminal.drawing
import std.conv
import std.env
import std.io

#foreign fn isatty(fd: i32) i32
#foreign fn flang_terminal_size(fd: i32, size: &TerminalSize) bool

/// The size of a terminal, in characters.
pub struct TerminalSize {
    rows: u32
    cols: u32
}

/// A colour of the terminal's palette. `Default` is the one that it starts with.
pub enum Color {
    Black
    Red
    Green
    Yellow
    Blue
    Magenta
    Cyan
    White
    Default
}

/// A way to show text. Styles add up until `reset`.
pub enum Style {
    Bold
    Dim
    Italic
    Underline
    Blink
    Reverse
    Hidden
    Strikethrough
}

/// The size of the terminal that one of the standard streams is on, or else 24 by 80.
pub fn get_terminal_size() TerminalSize {
    let size: TerminalSize
    for stream in [stdout, stderr, stdin] {
        if (flang_terminal_size(stream.handle.fd, &size)) return size
    }
    return .{ rows = 24, cols = 80 }
}

/// Whether standard output is a terminal.
pub fn is_terminal() bool {
    return stdout.is_terminal()
}

/// Whether `file` is a terminal.
pub fn is_terminal(file: &File) bool {
    return isatty(file.handle.fd) == 1
}

/// Whether standard output should be in colour.
pub fn use_color() bool {
    return stdout.use_color()
}

/// Whether `file` is a terminal, `NO_COLOR` is unset or empty, and `TERM` is not `dumb`.
pub fn use_color(file: &File) bool {
    return file.is_terminal() and (env("NO_COLOR") ?? "") == "" and env("TERM") != "dumb"
}

/// Moves the cursor to a row and a column, both counted from 1.
pub fn move_to(w: &Writer, row: usize, col: usize) {
    w.write_str("\u1b[")
    w.write_uint(row)
    w.write_str(";")
    w.write_uint(col)
    w.write_str("H")
}

/// Moves the cursor `count` rows up.
pub fn move_up(w: &Writer, count: usize) {
    write_move(w, count, b'A')
}

/// Moves the cursor `count` rows down.
pub fn move_down(w: &Writer, count: usize) {
    write_move(w, count, b'B')
}

/// Moves the cursor `count` columns left.
pub fn move_left(w: &Writer, count: usize) {
    write_move(w, count, b'D')
}

/// Moves the cursor `count` columns right.
pub fn move_right(w: &Writer, count: usize) {
    write_move(w, count, b'C')
}

/// Makes the terminal remember where the cursor is.
pub fn save_cursor(w: &Writer) {
    w.write_str("\u1b[s")
}

/// Moves the cursor back to where `save_cursor` found it.
pub fn restore_cursor(w: &Writer) {
    w.write_str("\u1b[u")
}

/// Makes the cursor invisible.
pub fn hide_cursor(w: &Writer) {
    w.write_str("\u1b[?25l")
}

/// Makes the cursor visible.
pub fn show_cursor(w: &Writer) {
    w.write_str("\u1b[?25h")
}

/// Sets the colour of text.
pub fn set_fg(w: &Writer, color: Color) {
    write_control(w, if color == Color.Default { 39 } else { 30 + color as usize }, b'm')
}

/// Sets the colour behind text.
pub fn set_bg(w: &Writer, color: Color) {
    write_control(w, if color == Color.Default { 49 } else { 40 + color as usize }, b'm')
}

/// Sets the colour of text to the bright form of `color`.
pub fn set_bright_fg(w: &Writer, color: Color) {
    write_control(w, if color == Color.Default { 39 } else { 90 + color as usize }, b'm')
}

/// Sets the colour behind text to the bright form of `color`.
pub fn set_bright_bg(w: &Writer, color: Color) {
    write_control(w, if color == Color.Default { 49 } else { 100 + color as usize }, b'm')
}

/// Turns `style` on.
pub fn set_style(w: &Writer, style: Style) {
    // The codes count from 1, and leave out 6, a faster blink.
    write_control(w, style as usize + (if style <= Style.Blink { 1 } else { 2 }), b'm')
}

/// Turns off all colours and styles.
pub fn reset(w: &Writer) {
    w.write_str("\u1b[0m")
}

/// Clears the whole screen. The cursor stays where it is.
pub fn clear_screen(w: &Writer) {
    w.write_str("\u1b[2J")
}

/// Clears from the cursor to the end of the screen.
pub fn clear_below(w: &Writer) {
    w.write_str("\u1b[0J")
}

/// Clears from the start of the screen to the cursor.
pub fn clear_above(w: &Writer) {
    w.write_str("\u1b[1J")
}

/// Clears the cursor's line.
pub fn clear_line(w: &Writer) {
    w.write_str("\u1b[2K")
}

/// Clears from the start of the line to the cursor.
pub fn clear_line_left(w: &Writer) {
    w.write_str("\u1b[1K")
}

/// Clears from the cursor to the end of the line.
pub fn clear_line_right(w: &Writer) {
    w.write_str("\u1b[0K")
}

/// Asks on the standard streams until the answer is yes or no. An empty answer, and the end of the
/// input, mean no.
pub fn confirm(question: String) bool {
    loop {
        print(question)
        const line = input(" [y/N] ")
        if (line == null) return false
        defer line.value.deinit()
        const answer = line.value.as_view().trim()
        if (answer == "" or is_short_for(answer, "no")) return false
        if (is_short_for(answer, "yes")) return true
    }
}

/// Lists `choices` by number and asks on the standard streams until one is picked. Gives its index,
/// or null if there are none or the input ends.
pub fn menu(title: String, choices: String[]) usize? {
    if (choices.len == 0) return null
    println(title)
    for i in 0..choices.len {
        println_fmt("{:3}) {}", i + 1, choices[i])
    }
    loop {
        print_fmt("Choose 1-{}: ", choices.len)
        const line = input()
        if (line == null) return null
        defer line.value.deinit()
        const number = to_u64(line.value.as_view().trim()).unwrap_or(0)
        if (number >= 1 and number <= choices.len) return number - 1
    }
}

fn is_short_for(answer: String, word: String) bool {
    return answer.eq_ignore_ascii_case(word) or answer.eq_ignore_ascii_case(word[..1])
}

// A terminal would take a count of 0 for 1.
fn write_move(w: &Writer, count: usize, direction: u8) {
    if count > 0 {
        write_control(w, count, direction)
    }
}

fn write_control(w: &Writer, parameter: usize, function: u8) {
    w.write_str("\u1b[")
    w.write_uint(parameter)
    w.write_byte(function)
}
