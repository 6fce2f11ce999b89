//! Where in an HTML page each hole of a line of markup stands, and whether it is safe there.
//!
//! Escaping keeps a value from ending the text or the quoted attribute that it is in. That is not
//! enough where the browser reads the value itself as code or as a part of a tag. So the fixed text
//! around the holes is read here as a browser would read it.

mod position;

use std::mem;

use vroom::internals::runs_code;

pub use position::Position;

/// Why a hole is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hazard {
    Tag,
    Event,
    Script,
    Style,
    /// The attribute `srcdoc`, whose value is a page of its own.
    Page,
    /// The hole could supply the dashes that end its comment.
    CommentEnd,
    /// The fixed start of the URL has a scheme that runs code.
    ScriptUrl,
    /// The URL does not start and end on the hole's line, and so cannot be tested whole.
    SplitUrl,
}

/// A part of a line.
#[derive(Debug, PartialEq)]
pub enum Part {
    Text(String),
    /// The next of the line's holes.
    Hole,
    /// The value of an attribute that is a URL, if it has holes. Its scheme is tested at run time.
    Url(Vec<Part>),
}

#[derive(Default)]
pub struct Line {
    pub parts: Vec<Part>,
    /// The refused holes, by their position from 0.
    pub hazards: Vec<(usize, Hazard)>,
}

/// A URL that has started on the current line.
struct OpenUrl {
    /// What stands before it.
    outside: Vec<Part>,
    first_hole: Option<usize>,
}

/// Reads a line from `position`, and moves that to its end. The holes stand between the `texts`.
pub fn read_line(position: &mut Position, texts: &[String]) -> Line {
    let (mut line, mut url) = (Line::default(), None);
    for (index, text) in texts.iter().enumerate() {
        if let Some(hole) = index.checked_sub(1) {
            let hazard = position.hazard(text).or_else(|| match &mut url {
                Some(OpenUrl { first_hole, .. }) => {
                    let is_first = *first_hole.get_or_insert(hole) == hole;
                    let is_script = matches!(&line.parts[..], [Part::Text(it)] if runs_code(it));
                    (is_first && is_script).then_some(Hazard::ScriptUrl)
                }
                None => position.is_in_url().then_some(Hazard::SplitUrl),
            });
            line.hazards.extend(hazard.map(|hazard| (hole, hazard)));
            line.parts.push(Part::Hole);
        }
        line.read_text(position, text, &mut url);
    }
    position.end_line();
    if let Some(open) = url {
        let hazard = open.first_hole.map(|hole| (hole, Hazard::SplitUrl));
        line.hazards.extend(hazard);
        line.close_url(open);
    }
    line
}

impl Line {
    fn read_text(&mut self, position: &mut Position, mut text: &str, url: &mut Option<OpenUrl>) {
        while !text.is_empty() {
            let was_in_url = position.is_in_url();
            let (read, rest) = text.split_at(position.advance(text));
            self.add_text(read);
            if !was_in_url && position.is_in_url() {
                let (outside, first_hole) = (mem::take(&mut self.parts), None);
                *url = Some(OpenUrl {
                    outside,
                    first_hole,
                });
            } else if let Some(open) = url.take_if(|_| !position.is_in_url()) {
                self.close_url(open);
            }
            text = rest;
        }
    }

    fn add_text(&mut self, text: &str) {
        match self.parts.last_mut() {
            Some(Part::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.parts.push(Part::Text(text.into())),
        }
    }

    fn close_url(&mut self, url: OpenUrl) {
        let value = mem::replace(&mut self.parts, url.outside);
        match &value[..] {
            [] => {}
            [Part::Text(text)] => self.add_text(text),
            _ => self.parts.push(Part::Url(value)),
        }
    }
}
