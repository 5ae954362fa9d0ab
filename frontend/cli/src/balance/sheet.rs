//! One of `balance`'s tables, as text or as CSV.

use sameseed_session::printable;
use sameseed_tools::ledger::Table;
use serde_json::Value;

/// The headings, and then each row.
pub struct Sheet(Vec<Vec<String>>);

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(name) => printable::text(name),
        Value::Number(ratio) if ratio.is_f64() => {
            format!("{:.3}", ratio.as_f64().unwrap_or_default())
        }
        count => count.to_string(),
    }
}

/// An interval takes two cells in CSV, and one in text.
fn interval_cells(interval: &Value, is_csv: bool) -> Vec<String> {
    let [low, high] = [0, 1].map(|end| cell(&interval[end]));
    match is_csv {
        true => vec![low, high],
        false if interval.is_null() => vec![String::new()],
        false => vec![format!("{low} to {high}")],
    }
}

impl Sheet {
    /// In text each ratio is followed by its interval. In CSV the intervals come last.
    pub fn of(table: &Table, rows: &[Value], is_csv: bool) -> Self {
        let is_ratio = |column: &&str| table.ratios.iter().any(|(name, ..)| name == column);
        let line = |value: &dyn Fn(&str) -> String, interval: &dyn Fn(&str) -> Vec<String>| {
            let (mut cells, mut last) = (Vec::new(), Vec::new());
            for column in table.columns() {
                cells.push(value(column));
                if is_ratio(&column) {
                    if is_csv { &mut last } else { &mut cells }.extend(interval(column));
                }
            }
            [cells, last].concat()
        };

        let headings = line(&|column| column.into(), &|ratio| match is_csv {
            true => vec![format!("{ratio}_low"), format!("{ratio}_high")],
            false => vec!["95% interval".into()],
        });
        let rows = rows.iter().map(|row| {
            line(&|column| cell(&row[column]), &|ratio| {
                interval_cells(&row["intervals"][ratio], is_csv)
            })
        });
        Self([headings].into_iter().chain(rows).collect())
    }

    /// A line for each ratio of each row.
    pub fn of_comparison(table: &Table, rows: &[Value], is_csv: bool) -> Self {
        let interval: &[_] = if is_csv {
            &["low", "high"]
        } else {
            &["95% interval"]
        };
        let headings = [
            &[table.by, "measure", "before", "after", "difference"],
            interval,
            &["verdict"],
        ];
        let mut lines = vec![Vec::from_iter(
            headings.concat().into_iter().map(String::from),
        )];

        for row in rows {
            for (ratio, ..) in table.ratios {
                let figures = [
                    &row[ratio],
                    &row["compared"][ratio],
                    &row["difference"][ratio],
                ];
                let mut line = vec![cell(&row[table.by]), (*ratio).into()];
                line.extend(figures.map(cell));
                line.extend(interval_cells(&row["interval"][ratio], is_csv));
                line.push(String::from(match row["noise"][ratio].as_bool() {
                    Some(true) => "noise",
                    Some(false) => "real",
                    None => "too few games",
                }));
                lines.push(line);
            }
        }
        Self(lines)
    }

    pub fn aligned(&self) -> String {
        let width = |column: usize| self.0.iter().map(|row| row[column].chars().count()).max();
        let widths = Vec::from_iter((0..self.0[0].len()).filter_map(width));

        let line = |row: &Vec<String>| {
            let figures = row.iter().zip(&widths).skip(1);
            let figures =
                String::from_iter(figures.map(|(cell, width)| format!("  {cell:>width$}")));
            format!("{:<1$}{figures}", row[0], widths[0])
                .trim_end()
                .to_owned()
        };
        Vec::from_iter(self.0.iter().map(line)).join("\n")
    }

    pub fn csv(self) -> anyhow::Result<String> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for mut row in self.0 {
            // A spreadsheet would run a name that starts so as a formula.
            if row[0].starts_with(['=', '+', '-', '@']) {
                row[0].insert(0, '\'');
            }
            writer.write_record(row)?;
        }
        Ok(String::from_utf8(writer.into_inner()?)?.trim_end().into())
    }
}
