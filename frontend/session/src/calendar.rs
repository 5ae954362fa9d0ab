//! Days as people write them. A day turns at midnight in UTC, so it is the same all over the world.

use jiff::civil::{Date, date};
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp};
use sameseed_kernel::replay::Day;

const FIRST: Date = date(1970, 1, 1);

/// Text that names no [`Day`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a date from 1970 to 2148, written as 2027-03-14")]
pub struct NotADate;

/// The present day. A clock that is set outside the years that a day can be in gives the first.
pub fn today() -> Day {
    day_at(Timestamp::now())
}

/// Reads a day that is written as `2027-03-14`.
pub fn parse(text: &str) -> Result<Day, NotADate> {
    let date = Date::strptime("%Y-%m-%d", text.trim());
    date.ok().and_then(day_of).ok_or(NotADate)
}

/// A day as `2027-03-14`.
pub fn iso(day: Day) -> String {
    date_of(day).to_string()
}

/// A day as `14 Mar 2027`.
pub fn in_words(day: Day) -> String {
    date_of(day).strftime("%-d %b %Y").to_string()
}

fn day_at(moment: Timestamp) -> Day {
    day_of(TimeZone::UTC.to_datetime(moment).date()).unwrap_or(Day(0))
}

fn day_of(date: Date) -> Option<Day> {
    (date - FIRST).get_days().try_into().ok().map(Day)
}

fn date_of(Day(days): Day) -> Date {
    FIRST + Span::new().days(days)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_day_turns_at_midnight_in_utc() {
        let day = |moment: &str| iso(day_at(moment.parse().unwrap()));

        assert_eq!(day("2026-03-01T08:59:59+09:00"), "2026-02-28");
        assert_eq!(day("2026-03-01T09:00:00+09:00"), "2026-03-01");
    }

    #[test]
    fn only_a_real_date_in_one_order_is_read() {
        assert_eq!(parse(" 1970-1-2\n"), Ok(Day(1)));
        assert_eq!(parse("2028-02-29").map(in_words).unwrap(), "29 Feb 2028");
        for text in ["2027-02-29", "01/02/2027", "1969-12-31", "2200-01-01", ""] {
            assert_eq!(parse(text), Err(NotADate), "{text}");
        }
    }
}
