//! The memory that a stream takes, as counted by the allocator. This file has one test, so that
//! nothing else allocates meanwhile.

use std::io::{self, Read};

use pushed::direct::records;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

/// Gives `part` so many times.
struct Repeated {
    part: &'static [u8],
    given: usize,
    times: usize,
}

impl Read for Repeated {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut length = 0;
        while length < buffer.len() && self.given < self.times * self.part.len() {
            let count = (&self.part[self.given % self.part.len()..]).read(&mut buffer[length..])?;
            (length, self.given) = (length + count, self.given + count);
        }
        Ok(length)
    }
}

/// `STREAM_MEGABYTES=500 cargo test --release -p pushed --test memory -- --nocapture` reads more.
#[test]
fn a_stream_takes_the_same_memory_however_long_it_is() {
    let megabytes = std::env::var("STREAM_MEGABYTES").map_or(3, |it| it.parse().unwrap());
    let record = "größe = [12 + 30] * 2; tags colour: \"a long enough shade of red\", size;\r\n";
    let comment = "(* a comment, which has no token, and so gives the parser no turn at all *)\n";
    for (part, lines_logged) in [(record, 2), (comment, 0)] {
        let times = megabytes * 1_000_000_usize / part.len();
        let (part, given) = (part.as_bytes(), 0);
        let body = Repeated { part, given, times };
        let reader = b"table all {\n".chain(body).chain(&b"}; x = ;"[..]);
        let (mut count, mut last) = (0, String::new());
        HEAP.reset_peak_usage();
        let outcome = records::parse_reader(reader, &mut |line| (count, last) = (count + 1, line));
        let (error, peak) = (outcome.unwrap_err(), HEAP.peak_usage());
        println!("{megabytes} MB took {peak} bytes");
        assert!(peak < 2_000_000, "{peak}");
        assert_eq!((error.line(), error.column()), (times + 2, 8));
        assert_eq!(count, times * lines_logged + 2);
        assert!(last.starts_with("all None"), "{last}");
    }
}
