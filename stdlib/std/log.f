// Logging. Each call writes one whole line, also from many threads: the time in UTC, the level and
// the text. Control characters in the text are escaped, so that it cannot forge another line.

pub import std.io.writer
import std.datetime
import std.io.file

// All zero bytes are an unlocked `pthread_mutex_t`, which is smaller than this on every target.
const WRITER_LOCK: [u64; 8] = [0; 8]

#foreign fn pthread_mutex_lock(mutex: &u64) i32
#foreign fn pthread_mutex_unlock(mutex: &u64) i32

/// How much a line matters, from least to most.
pub enum Level {
    Debug
    Info
    Warn
    Error
}

/// Writes the lines of `level` and above to `output`, or with none to standard error.
pub struct Logger {
    level: Level
    output: &Writer?
}

/// A logger to standard error.
pub fn logger(level: Level) Logger {
    return .{ level, output = null }
}

/// A logger to `output`, which it flushes after each line and which must outlive it.
pub fn logger(level: Level, output: &Writer) Logger {
    return .{ level, output }
}

/// Changes the lowest level that is written. No other thread may use this logger meanwhile.
pub fn set_level(log: &Logger, level: Level) {
    log.level = level
}

/// Logs anything that `append` takes, at the level `Debug`.
pub fn debug(log: &Logger, text: $T) {
    log.log_value(Level.Debug, text)
}

/// Logs anything that `append` takes, at the level `Info`.
pub fn info(log: &Logger, text: $T) {
    log.log_value(Level.Info, text)
}

/// Logs anything that `append` takes, at the level `Warn`.
pub fn warn(log: &Logger, text: $T) {
    log.log_value(Level.Warn, text)
}

/// Logs anything that `append` takes, at the level `Error`.
pub fn error(log: &Logger, text: $T) {
    log.log_value(Level.Error, text)
}

fn log_value(log: &Logger, level: Level, value: $T) {
    if (level < log.level) return
    let text: StringBuilder
    defer text.deinit()
    text.append(value)
    log.write_line(level, text.as_view())
}

fn write_line(log: &Logger, level: Level, text: String) {
    let line = string_builder(text.len + 64)
    defer line.deinit()
    line.append(now_utc(), "%FT%T.%fZ ")
    line.append(level match {
        Debug => "DEBUG ",
        Info => "INFO ",
        Warn => "WARN ",
        Error => "ERROR "
    })
    for c in text.chars() {
        append_escaped(&line, c)
    }
    line.append("\n")

    pthread_mutex_lock(WRITER_LOCK)
    defer pthread_mutex_unlock(WRITER_LOCK)
    const output = log.output ?? {
        // A failure to log has nowhere to be reported.
        let _ = stderr.write(line.as_view())
        return
    }
    output.write_str(line.as_view())
    output.flush()
}

fn append_escaped(line: &StringBuilder, c: char) {
    const is_control = (c < ' ' and c != '\t') or (c >= 0x7f and c <= 0x9f)
    const is_line_separator = c == '\u2028' or c == '\u2029'
    if c == '\n' {
        line.append("\\n")
    } else if c == '\r' {
        line.append("\\r")
    } else if is_control or is_line_separator {
        line.append("\\u")
        line.append(c as u32, "04x")
    } else {
        line.append(c)
    }
}
