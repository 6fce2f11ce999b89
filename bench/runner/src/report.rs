//! A suite's figures as Markdown.

use std::fmt::{self, Display, Formatter};

use crate::measure::{Runs, Spread};

#[derive(Default)]
pub struct Report {
    pub tables: Vec<Table>,
    pub scalings: Vec<Scaling>,
    pub tallies: Vec<Tally>,
}

/// A table of counts, which are the same in every run.
pub struct Tally {
    pub title: String,
    pub columns: &'static [&'static str],
    /// Each has its name, then a cell for each column.
    pub rows: Vec<Vec<String>>,
}

pub struct Table {
    pub title: String,
    pub shows_memory: bool,
    pub races: Vec<Race>,
}

pub struct Race {
    pub work: String,
    pub ours: Runs,
    pub peers: Vec<Runs>,
}

pub struct Scaling {
    pub work: String,
    pub usual: Runs,
    pub tenfold: Runs,
}

impl Race {
    fn contenders(&self) -> impl Iterator<Item = &Runs> {
        [&self.ours].into_iter().chain(&self.peers)
    }
}

impl Table {
    pub fn peer_names(&self) -> impl Iterator<Item = &str> {
        self.races[0].peers.iter().map(|peer| peer.name.as_str())
    }

    /// For each race, how many times as fast we are as the peer at this position.
    pub fn ratios(&self, peer: usize) -> impl Iterator<Item = Spread> {
        self.races
            .iter()
            .map(move |race| race.peers[peer].time_over(&race.ours))
    }

    pub fn geometric_mean(&self, peer: usize) -> f64 {
        let logarithms = self.ratios(peer).map(|ratio| ratio.median.ln());
        (logarithms.sum::<f64>() / self.races.len() as f64).exp()
    }

    fn write_speed(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let peers = self.peer_names().map(|name| format!("vs {name}"));
        header(
            f,
            &self.title,
            [self.races[0].ours.name.clone()].into_iter().chain(peers),
        )?;
        for race in &self.races {
            let ratios = race
                .peers
                .iter()
                .map(|peer| peer.time_over(&race.ours).to_string());
            row(f, &race.work, [time(&race.ours)].into_iter().chain(ratios))?;
        }
        if self.races.len() > 1 {
            let peers = 0..self.peer_names().count();
            let means = peers.map(|peer| format!("**{:.2}x**", self.geometric_mean(peer)));
            row(
                f,
                "**Geometric mean**",
                [String::new()].into_iter().chain(means),
            )?;
        }
        writeln!(f)
    }

    /// A table with one figure for each contender of each race.
    fn write_each(
        &self,
        f: &mut Formatter<'_>,
        title: &str,
        cell: fn(&Runs) -> String,
    ) -> fmt::Result {
        header(f, title, self.races[0].contenders().map(|runs| &runs.name))?;
        for race in &self.races {
            row(f, &race.work, race.contenders().map(cell))?;
        }
        writeln!(f)
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for table in &self.tables {
            table.write_speed(f)?;
            if table.shows_memory {
                table.write_each(f, "Peak memory", memory)?;
            }
            if table.races[0].ours.code_bytes.is_some() {
                table.write_each(f, "Compiled size", code_size)?;
            }
        }
        for tally in &self.tallies {
            header(f, &tally.title, tally.columns)?;
            for cells in &tally.rows {
                row(f, &cells[0], cells[1..].iter().cloned())?;
            }
            writeln!(f)?;
        }
        if self.scalings.is_empty() {
            return Ok(());
        }
        header(
            f,
            "Ten times the work",
            ["Time", "Growth", "Peak memory", "Growth"],
        )?;
        for Scaling {
            work,
            usual,
            tenfold,
        } in &self.scalings
        {
            let memory_growth = tenfold.median_peak_bytes() / usual.median_peak_bytes();
            let cells = [
                format!("{} → {}", time(usual), time(tenfold)),
                format!("{:.1}x", tenfold.time_over(usual).median),
                format!("{} → {}", memory(usual), memory(tenfold)),
                format!("{memory_growth:.1}x"),
            ];
            row(f, work, cells)?;
        }
        writeln!(f)
    }
}

impl Display for Spread {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2}x ({:.2}–{:.2})", self.median, self.low, self.high)
    }
}

fn time(runs: &Runs) -> String {
    match runs.median_seconds() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds @ 0.001.. => format!("{:.1} ms", seconds * 1e3),
        seconds => format!("{:.0} µs", seconds * 1e6),
    }
}

fn memory(runs: &Runs) -> String {
    format!("{:.1} MB", runs.median_peak_bytes() / 1e6)
}

fn code_size(runs: &Runs) -> String {
    runs.code_bytes
        .map_or_else(String::new, |bytes| format!("{:.1} kB", bytes as f64 / 1e3))
}

fn header(
    f: &mut Formatter<'_>,
    title: &str,
    columns: impl IntoIterator<Item = impl Display>,
) -> fmt::Result {
    let columns = Vec::from_iter(columns);
    row(f, title, &columns)?;
    writeln!(f, "|---|{}", "--:|".repeat(columns.len()))
}

fn row(
    f: &mut Formatter<'_>,
    name: &str,
    cells: impl IntoIterator<Item = impl Display>,
) -> fmt::Result {
    write!(f, "| {name} |")?;
    cells
        .into_iter()
        .try_for_each(|cell| write!(f, " {cell} |"))?;
    writeln!(f)
}
