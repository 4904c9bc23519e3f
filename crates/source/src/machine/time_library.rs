//! Arduino's TimeLib, which counts on from the time that the program has set.

use crate::value::Value;

const DAY: i64 = 24 * 60 * 60;

/// What `setTime` was given.
#[derive(Clone, Copy)]
pub struct SetTime {
    second_of_day: i64,
    /// The day, the month and the year.
    date: [i64; 3],
    /// When it was set, in milliseconds since the program started.
    at: f64,
}

impl SetTime {
    pub fn new(values: &[Value], at: f64) -> Option<Self> {
        let numbers: Vec<i64> = values.iter().map(Value::int).collect::<Option<_>>()?;
        let [hour @ 0..24, minute @ 0..60, second @ 0..60, day @ 1..32, month @ 1..13, year] =
            numbers[..]
        else {
            return None;
        };
        let year = if (0..100).contains(&year) { year + 2000 } else { year };
        let second_of_day = (hour * 60 + minute) * 60 + second;
        Some(Self { second_of_day, date: [day, month, year], at })
    }

    /// The date is not followed past midnight.
    pub fn part(self, name: &str, now: f64) -> Option<i64> {
        let seconds = self.second_of_day + ((now - self.at) / 1000.0) as i64;
        let hour = seconds / 3600 % 24;
        Some(match name {
            "hour" => hour,
            "hourFormat12" => (hour + 11) % 12 + 1,
            "isAM" => (hour < 12).into(),
            "isPM" => (hour >= 12).into(),
            "minute" => seconds / 60 % 60,
            "second" => seconds % 60,
            "day" if seconds < DAY => self.date[0],
            "month" if seconds < DAY => self.date[1],
            "year" if seconds < DAY => self.date[2],
            _ => return None,
        })
    }
}
