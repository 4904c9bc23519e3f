//! The rows of such a table, with a look ahead at its first ones.

use crate::Error;
use crate::clock::{Clock, Unit};
use crate::csv::quoted;
use crate::lines::{Lines, text};
use crate::sink::Sink;
use lcdlab_diagnosis::{Code, Problem};
use std::io::Read;

const SAMPLE_ROWS: usize = 2000;

pub struct Table<R> {
    lines: Lines<R>,
    separator: char,
    /// In lower case.
    pub titles: Vec<String>,
    /// The first rows, with their line numbers.
    pub sample: Vec<(usize, Vec<String>)>,
    /// The analyser whose rows are read, once one is chosen. Logic 2 puts all of them in one table.
    analyser: Option<String>,
}

impl<R: Read> Table<R> {
    pub fn read(mut lines: Lines<R>, is_heading: fn(&str) -> bool) -> Result<Self, Error> {
        let heading = loop {
            let line = text(lines.next()?.ok_or("The table has no titles.")?).to_lowercase();
            if is_heading(&line) {
                break line;
            }
        };
        let separator = ['\t', ';'].into_iter().find(|&it| heading.contains(it)).unwrap_or(',');
        let titles =
            heading.split(separator).map(|it| it.trim_matches([' ', '"']).into()).collect();
        let mut table = Self { lines, separator, titles, sample: Vec::new(), analyser: None };
        table.fill_sample()?;
        Ok(table)
    }

    fn fill_sample(&mut self) -> Result<(), Error> {
        while self.sample.len() < SAMPLE_ROWS
            && let Some(row) = self.next()?
        {
            self.sample.push(row);
        }
        Ok(())
    }

    /// Keeps to one analyser's rows: that of the first row with the highest `rank`. Rows with none
    /// cannot start its traffic. Gives a note if there are other analysers.
    pub fn choose_analyser(
        &mut self,
        rank: impl Fn(&[String]) -> Option<u8>,
    ) -> Result<Option<Problem>, Error> {
        if self.titles[0] != "name" {
            return Ok(None);
        }
        while self.sample.len() == SAMPLE_ROWS
            && self.sample.iter().all(|(_, cells)| rank(cells).is_none())
        {
            self.sample.clear();
            self.fill_sample()?;
        }
        let best = self.sample.iter().rev().max_by_key(|(_, cells)| rank(cells));
        let Some(name) = best.map(|(_, cells)| cells[0].clone()) else { return Ok(None) };
        let has_others = self.sample.iter().any(|(_, cells)| cells[0] != name);
        let message = format!(
            "The table has several analysers. Only the rows of {} are read.",
            quoted(name.as_bytes())
        );
        self.sample.retain(|(_, cells)| cells[0] == name);
        self.analyser = Some(name);
        self.fill_sample()?;
        let help = "To read another, export it alone.";
        Ok(has_others.then(|| Problem::new(Code::Assumption, message).help(help)))
    }

    /// The first whose title starts with `word`.
    pub fn column(&self, word: &str) -> Option<usize> {
        self.titles.iter().position(|title| title.starts_with(word))
    }

    fn next(&mut self) -> Result<Option<(usize, Vec<String>)>, Error> {
        while let Some(row) = self.next_of_any()? {
            // A last line may be cut within its name.
            if self.analyser.as_ref().is_none_or(|name| *name == row.1[0])
                || row.1.len() == 1 && self.lines.unfinished
            {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn next_of_any(&mut self) -> Result<Option<(usize, Vec<String>)>, Error> {
        let is_blank = |line: &str| line.chars().all(|c| c <= ' ' || c == self.separator);
        let line = loop {
            match self.lines.next()?.map(text) {
                Some(line) if is_blank(&line) => {}
                Some(line) => break line,
                None => return Ok(None),
            }
        };
        let mut cells: Vec<String> = line.split(self.separator).map(String::from).collect();
        // As a character, a byte may be the separator itself, or a lone quote.
        let data = self.column("data").or(self.column("value")).unwrap_or(0);
        if cells.len() == self.titles.len() + 1
            && cells[data..][..2].iter().all(|it| it.trim_matches('"').is_empty())
        {
            cells.splice(data..data + 2, [self.separator.to_string()]);
        }
        for cell in cells.iter_mut().filter(|cell| cell.len() > 1) {
            let inner = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            *cell = inner.map_or_else(|| cell.trim().into(), |inner| inner.replace("\"\"", "\""));
        }
        Ok(Some((self.lines.number, cells)))
    }

    /// Gives `take` each row and its time. That gives what is wrong with the row, if anything.
    pub fn for_each(
        mut self,
        sink: &mut Sink,
        mut take: impl FnMut(&mut Sink, i64, &[String]) -> Result<Option<String>, Error>,
    ) -> Result<(), Error> {
        let column = self.column("start_time").or(self.column("time")).unwrap_or(0);
        let mut clock =
            Clock::new(Unit::of(&self.titles[column]).unwrap_or(Unit::Power(9)), None, None);
        let mut sample = std::mem::take(&mut self.sample).into_iter();
        let mut latest = i64::MIN;
        let needed =
            self.titles.iter().rposition(|title| !title.is_empty()).map_or(1, |last| last + 1);
        while let Some((number, cells)) =
            sample.next().map_or_else(|| self.next(), |row| Ok(Some(row)))?
        {
            let stamp = cells.get(column).map_or(&[][..], |it| it.as_bytes());
            let fault = match clock.time(stamp).filter(|time| time.unsigned_abs() < 1 << 60) {
                _ if cells.len() < needed => Some("the row has too few columns".into()),
                None => Some(format!("{} is not a time", quoted(stamp))),
                Some(time) if time < latest => {
                    Some(format!("{} is earlier than the time before it", quoted(stamp)))
                }
                Some(time) => {
                    latest = time;
                    take(sink, time, &cells)?
                }
            };
            // On the last line, a fault is where the file was cut.
            match fault {
                Some(_) if self.lines.unfinished && number == self.lines.number => {
                    sink.truncated = true
                }
                Some(fault) => return Err(format!("Line {number}: {fault}.").into()),
                None => {}
            }
        }
        Ok(())
    }
}
