// Dates and times in the Gregorian calendar, each with a fixed offset from UTC.
// There are no leap seconds. Arithmetic panics if its result is beyond 64 bits of seconds.

pub import std.datetime.text
pub import std.result
import std.time

const NANOS_PER_SECOND = 1_000_000_000
const SECONDS_PER_DAY = 86_400
// The calendar repeats every 400 years.
const DAYS_PER_ERA = 146_097
// From 1 March of the year 0 to 1 January 1970.
const DAYS_BEFORE_EPOCH = 719_468
const LAST_YEAR = 9999

// glibc's `struct tm`, of which only the offset is read.
struct LocalTime {
    calendar_fields: [i32; 9]
    offset_seconds: i64
    zone_name: &u8?
}

#foreign fn tzset()
#foreign fn localtime_r(seconds: &i64, result: &LocalTime) &LocalTime?

/// What a clock shows at some moment, `offset_seconds` east of UTC. Months and days count from 1.
pub struct DateTime {
    year: i64
    month: i32
    day: i32
    hour: i32
    minute: i32
    second: i32
    nanosecond: i32
    offset_seconds: i32
}

/// Why a date could not be made.
pub enum DateError {
    InvalidFormat
    OutOfRange
}

/// A day of the week. The tags are ISO 8601's numbers.
pub enum Weekday {
    Monday = 1
    Tuesday
    Wednesday
    Thursday
    Friday
    Saturday
    Sunday
}

/// A period for `start_of` and `end_of`. A week starts on Monday.
pub enum TimeUnit {
    Year
    Month
    Week
    Day
    Hour
    Minute
    Second
}

/// What went wrong, in a few words.
pub fn message(e: DateError) String {
    return e match {
        InvalidFormat => "the text is not of the form 2024-01-31 or 2024-01-31T12:00:00Z",
        OutOfRange => "there is no such date or time"
    }
}

/// The present moment in UTC.
pub fn now_utc() DateTime {
    const nanos = unix_nanos()
    let now = from_unix(floor_divide(nanos, NANOS_PER_SECOND))
    now.nanosecond = floor_modulo(nanos, NANOS_PER_SECOND) as i32
    return now
}

/// The present moment in the system's time zone, which `TZ` may name.
pub fn now_local() DateTime {
    const now = now_utc()
    const seconds = now.to_unix()
    let local: LocalTime
    tzset()
    localtime_r(&seconds, &local)
    return now.with_offset(local.offset_seconds as i32)
}

/// The start of a day in UTC, in the years 0 to 9999.
pub fn date(year: i64, month: i64, day: i64) Result(DateTime, DateError) {
    return date_time(year, month, day, 0, 0, 0)
}

/// A time of day in UTC, in the years 0 to 9999.
pub fn date_time(
    year: i64,
    month: i64,
    day: i64,
    hour: i64,
    minute: i64,
    second: i64,
) Result(DateTime, DateError) {
    const exists = is_within(year, 0, LAST_YEAR)
        and is_within(month, 1, 12)
        and is_within(day, 1, days_in_month(year, month))
        and is_within(hour, 0, 23)
        and is_within(minute, 0, 59)
        and is_within(second, 0, 59)
    if (!exists) return Err(DateError.OutOfRange)
    const time_of_day = hour * 3600 + minute * 60 + second
    return Ok(from_unix(days_from_epoch(year, month, day) * SECONDS_PER_DAY + time_of_day))
}

/// The moment in UTC that is `seconds` after the start of 1970.
pub fn from_unix(seconds: i64) DateTime {
    // Howard Hinnant's `civil_from_days`. Its years start in March, so a leap day comes last.
    const days = floor_divide(seconds, SECONDS_PER_DAY) + DAYS_BEFORE_EPOCH
    const day_of_era = floor_modulo(days, DAYS_PER_ERA)
    const leap_days = day_of_era / 1460 - day_of_era / 36_524 + day_of_era / (DAYS_PER_ERA - 1)
    const year_of_era = (day_of_era - leap_days) / 365
    const since_march = day_of_era - days_before_year_of_era(year_of_era)
    const months = (5 * since_march + 2) / 153
    const time_of_day = floor_modulo(seconds, SECONDS_PER_DAY) as i32
    return .{
        year = floor_divide(days, DAYS_PER_ERA) * 400 + year_of_era + (months >= 10) as i64,
        month = ((months + 2) % 12 + 1) as i32,
        day = (since_march - days_from_march(months) + 1) as i32,
        hour = time_of_day / 3600,
        minute = time_of_day / 60 % 60,
        second = time_of_day % 60,
        nanosecond = 0,
        offset_seconds = 0,
    }
}

/// Whole seconds since the start of 1970 in UTC.
pub fn to_unix(t: DateTime) i64 {
    const time_of_day = t.hour * 3600 + t.minute * 60 + t.second - t.offset_seconds
    // The first day that 64 bits reach starts before they do, but the sum is in range.
    return wrapping_add(wrapping_mul(t.days(), SECONDS_PER_DAY), time_of_day as i64)
}

/// The same moment on a clock that is `offset_seconds` east of UTC.
pub #caller fn with_offset(t: DateTime, offset_seconds: i32) DateTime {
    let moved = t.add_seconds(offset_seconds as i64 - t.offset_seconds)
    moved.offset_seconds = offset_seconds
    return moved
}

/// The day of the week.
pub fn weekday(t: DateTime) Weekday {
    // 1970 began on a Thursday.
    return (floor_modulo(t.days() + 3, 7) + 1) as Weekday
}

/// The day's number in its year, from 1 to 366.
pub fn day_of_year(t: DateTime) i32 {
    return (t.days() - days_from_epoch(t.year, 1, 1) + 1) as i32
}

/// Whether February has 29 days in `year`.
pub fn is_leap_year(year: i64) bool {
    return year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
}

/// How many days the month has. Panics unless `month` is from 1 to 12.
pub #caller fn days_in_month(year: i64, month: i64) i32 {
    if !is_within(month, 1, 12) {
        panic("days_in_month: the month is not from 1 to 12")
    }
    if (month == 2) return 28 + is_leap_year(year) as i32
    return if month == 4 or month == 6 or month == 9 or month == 11 { 30 } else { 31 }
}

/// The moment `seconds` later, at the same offset.
pub #caller fn add_seconds(t: DateTime, seconds: i64) DateTime {
    let on_the_clock = t
    on_the_clock.offset_seconds = 0
    let later = from_unix(in_range(checked_add(on_the_clock.to_unix(), seconds)))
    later.nanosecond = t.nanosecond
    later.offset_seconds = t.offset_seconds
    return later
}

/// The same time of day, `days` later.
pub #caller fn add_days(t: DateTime, days: i64) DateTime {
    return t.add_seconds(in_range(checked_mul(days, SECONDS_PER_DAY)))
}

/// The same day and time, `months` later; in a month that is too short, its last day.
pub #caller fn add_months(t: DateTime, months: i64) DateTime {
    // No month is shorter than 28 days, so this bounds everything below.
    in_range(checked_mul(months, 28 * SECONDS_PER_DAY))
    const target = t.year * 12 + (t.month - 1) + months
    const year = floor_divide(target, 12)
    const month = floor_modulo(target, 12) + 1
    const day = min(t.day, days_in_month(year, month))
    return t.add_days(days_from_epoch(year, month, day) - t.days())
}

/// How many whole seconds `a` is after `b`, rounded toward zero.
pub #caller fn diff_seconds(a: DateTime, b: DateTime) i64 {
    const seconds = in_range(checked_sub(a.to_unix(), b.to_unix()))
    if (seconds > 0 and a.nanosecond < b.nanosecond) return seconds - 1
    if (seconds < 0 and a.nanosecond > b.nanosecond) return seconds + 1
    return seconds
}

/// The first nanosecond of the period that holds `t`, at the same offset.
pub #caller fn start_of(t: DateTime, unit: TimeUnit) DateTime {
    const time_of_day: i64 = t.hour * 3600 + t.minute * 60 + t.second
    const elapsed: i64 = unit match {
        Year => (t.day_of_year() - 1) * SECONDS_PER_DAY + time_of_day,
        Month => (t.day - 1) * SECONDS_PER_DAY + time_of_day,
        Week => (t.weekday() as i32 - 1) * SECONDS_PER_DAY + time_of_day,
        Day => time_of_day,
        Hour => time_of_day % 3600,
        Minute => time_of_day % 60,
        Second => 0
    }
    t.nanosecond = 0
    return t.add_seconds(-elapsed)
}

/// The last nanosecond of the period that holds `t`, at the same offset.
pub #caller fn end_of(t: DateTime, unit: TimeUnit) DateTime {
    const length: i64 = unit match {
        Year => (365 + is_leap_year(t.year) as i32) * SECONDS_PER_DAY,
        Month => days_in_month(t.year, t.month) * SECONDS_PER_DAY,
        Week => 7 * SECONDS_PER_DAY,
        Day => SECONDS_PER_DAY,
        Hour => 3600,
        Minute => 60,
        Second => 1
    }
    let last = t.start_of(unit).add_seconds(length - 1)
    last.nanosecond = NANOS_PER_SECOND - 1
    return last
}

/// Orders by moment, so one moment at two offsets is equal.
pub fn op_cmp(a: DateTime, b: DateTime) Ord {
    const order = op_cmp(a.to_unix(), b.to_unix())
    return if order == Ord.Equal { op_cmp(a.nanosecond, b.nanosecond) } else { order }
}

/// The hash of the moment, which does not depend on the offset.
pub fn hash(t: DateTime) usize {
    return hash(wrapping_add(wrapping_mul(t.to_unix(), NANOS_PER_SECOND), t.nanosecond as i64))
}

fn days(t: DateTime) i64 {
    return days_from_epoch(t.year, t.month, t.day)
}

// Howard Hinnant's `days_from_civil`, the inverse of the date in `from_unix`.
fn days_from_epoch(year: i64, month: i64, day: i64) i64 {
    const march_year = year - (month <= 2) as i64
    const day_of_era = days_before_year_of_era(floor_modulo(march_year, 400))
        + days_from_march((month + 9) % 12)
        + (day - 1)
    return floor_divide(march_year, 400) * DAYS_PER_ERA + day_of_era - DAYS_BEFORE_EPOCH
}

fn days_before_year_of_era(year: i64) i64 {
    return 365 * year + year / 4 - year / 100
}

// From March on, each five months have 153 days.
fn days_from_march(months: i64) i64 {
    return (153 * months + 2) / 5
}

fn floor_divide(a: i64, b: i64) i64 {
    return a / b - (a % b < 0) as i64
}

fn floor_modulo(a: i64, b: i64) i64 {
    return (a % b + b) % b
}

fn is_within(value: i64, lowest: i64, highest: i64) bool {
    return value >= lowest and value <= highest
}

#caller fn in_range(seconds: i64?) i64 {
    return seconds ?? panic("the date is out of range")
}
