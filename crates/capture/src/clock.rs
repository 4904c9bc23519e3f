//! The times of a table's rows.

use crate::lines::decimal;

const SECOND: i64 = 1_000_000_000;
/// The last version of libsigrok whose times are not true.
const LAST_TO_CUT_ITS_PERIOD: [u32; 3] = [0, 5, 2];

/// What a column's title says of its times.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    /// A time, times ten to this power, is nanoseconds.
    Power(i32),
    /// Only that they are times.
    Unstated,
    /// They count samples.
    Samples,
}

impl Unit {
    /// `None` if it is no column of times.
    pub fn of(title: &str) -> Option<Self> {
        let title = title.to_lowercase().replace(['µ', 'μ'], "u");
        let words: Vec<&str> = title.split(|c: char| !c.is_ascii_alphabetic()).collect();
        let units = [
            (["s", "sec", "seconds"], 9),
            (["ms", "msec", "milliseconds"], 6),
            (["us", "usec", "microseconds"], 3),
            (["ns", "nsec", "nanoseconds"], 0),
            (["ps", "psec", "picoseconds"], -3),
        ];
        match units.iter().find(|(names, _)| names.iter().any(|name| words.contains(name))) {
            Some(&(_, power)) => Some(Self::Power(power)),
            None if title.starts_with("sample") || title == "index" => Some(Self::Samples),
            None => (title.starts_with("time") || title == "t").then_some(Self::Unstated),
        }
    }
}

/// Turns each row's stamp into nanoseconds.
pub struct Clock {
    unit: Unit,
    rate: Option<u64>,
    /// Whether a stamp has had a fraction, as none of sigrok's does.
    has_fractions: bool,
    /// If so, a count is one however a spreadsheet has spelled it.
    is_sigrok_s: bool,
    /// Whether sigrok's counts are true times, as they are after libsigrok 0.5.2.
    has_true_times: bool,
    first_date: Option<i64>,
}

impl Clock {
    /// `libsigrok` is its version, if it wrote the file.
    pub fn new(unit: Unit, rate: Option<u64>, libsigrok: Option<[u32; 3]>) -> Self {
        let is_sigrok_s = libsigrok.is_some();
        let has_true_times = libsigrok > Some(LAST_TO_CUT_ITS_PERIOD);
        Self { unit, rate, has_fractions: false, is_sigrok_s, has_true_times, first_date: None }
    }

    pub fn at_sample(&self, sample: i64) -> Option<i64> {
        (i128::from(sample) * i128::from(SECOND) / i128::from(self.rate?)).try_into().ok()
    }

    /// Whether `stamp` is surely not seconds, and there is nothing to say what it is.
    pub fn is_in_doubt(&self, stamp: &[u8]) -> bool {
        let is_count = || stamp.len() > 2 && self.count(stamp).is_some();
        self.unit == Unit::Unstated && self.rate.is_none() && !self.has_fractions && is_count()
    }

    /// `stamp` as a whole number, if it is one.
    fn count(&self, stamp: &[u8]) -> Option<i64> {
        if stamp.iter().all(u8::is_ascii_digit) {
            return decimal(stamp, 0);
        }
        if !self.is_sigrok_s {
            return None;
        }
        let groups = || stamp.split(|&byte| byte == b',');
        if stamp[0] != b'0'
            && groups().skip(1).all(|group| group.len() == 3)
            && stamp.contains(&b',')
        {
            return decimal(&groups().collect::<Vec<_>>().concat(), 0);
        }
        decimal(stamp, 0).filter(|&whole| whole.checked_mul(1_000_000) == decimal(stamp, 6))
    }

    #[inline]
    pub fn time(&mut self, stamp: &[u8]) -> Option<i64> {
        if let Some(time) = date(stamp) {
            return time.checked_sub(*self.first_date.get_or_insert(time));
        }
        self.has_fractions = self.has_fractions || self.count(stamp).is_none();
        match (self.unit, self.rate) {
            (Unit::Power(power), _) => decimal(stamp, power),
            (Unit::Samples, _) => self.at_sample(decimal(stamp, 0)?),
            (Unit::Unstated, Some(rate)) if !self.has_fractions => {
                let unit =
                    [1000, 1_000_000, SECOND as u64].into_iter().find(|&unit| rate <= unit)?;
                // sigrok either adds up a period that it has cut to a whole number of its unit, or
                // cuts each true time.
                let count = self.count(stamp)?.unsigned_abs();
                let period = unit / rate;
                self.has_true_times |= count % period != 0;
                let by_time = (u128::from(count) * u128::from(rate)).div_ceil(unit.into()) as u64;
                self.at_sample(if self.has_true_times { by_time } else { count / period } as i64)
            }
            (Unit::Unstated, _) => decimal(stamp, 9),
        }
    }
}

/// An ISO 8601 time, as in `2024-03-08T14:59:59.986412300+00:00`, in nanoseconds from 1970.
#[inline]
pub fn date(stamp: &[u8]) -> Option<i64> {
    let [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b't' | b' ', _, _, b':', _, _, b':', rest @ ..] =
        stamp
    else {
        return None;
    };
    let number =
        |digits: &[u8]| decimal(digits, 0).filter(|_| digits.iter().all(u8::is_ascii_digit));
    let [year, month, day, hour, minute] =
        [0..4, 5..7, 8..10, 11..13, 14..16].map(|at| number(&stamp[at]));
    let (seconds, zone) =
        rest.split_at(rest.iter().position(|it| b"+-Zz".contains(it)).unwrap_or(rest.len()));
    let offset = match zone {
        [sign @ (b'+' | b'-'), h1, h2, .., m1, m2] => {
            (number(&[*h1, *h2])? * 60 + number(&[*m1, *m2])?) * if *sign == b'-' { -1 } else { 1 }
        }
        [] | [b'Z' | b'z'] => 0,
        _ => return None,
    };
    // With years that start in March, a leap day comes last.
    let (year, month) = if month? > 2 { (year?, month? - 3) } else { (year? - 1, month? + 9) };
    let days =
        year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day? - 719_469;
    let minutes = (days * 24 + hour?) * 60 + minute? - offset;
    minutes.checked_mul(60 * SECOND)?.checked_add(decimal(seconds, 9)?)
}
