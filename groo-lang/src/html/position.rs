//! A browser's tokenizer, as far as it tells text, tags, values, comments and scripts apart. Its
//! states are those of the HTML Standard's section on tokenization, merged where no hole can tell.

use super::Hazard;

/// The attributes whose value is a URL that the browser may follow or load.
const URL_ATTRIBUTES: [&str; 6] = ["href", "src", "action", "formaction", "xlink:href", "data"];
/// Elements that hold no tags in HTML, but may in SVG or with scripts turned off. Their contents are
/// read as tags, which refuses more holes, and their end tag counts wherever it stands.
const TEXT_ELEMENTS: [&str; 7] = [
    "title", "textarea", "noscript", "iframe", "xmp", "noembed", "noframes",
];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Text,
    /// A `<` that a hole follows.
    TagStart,
    BetweenAttributes,
    AfterAttributeName,
    BeforeValue,
    Quoted(char),
    /// At the quote that ends a value.
    ClosingQuote,
    Comment,
    /// `<!DOCTYPE`, `<?xml` and the like, up to the next `>`.
    Declaration,
    Script(Nesting),
    Style,
}

/// After `<!--` in a script, a `<script` takes the next `</script` for itself.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nesting {
    Plain,
    Escaped,
    DoublyEscaped,
}

/// A place in a page. The default is ordinary text.
#[derive(Clone, Default)]
pub struct Position {
    state: State,
    /// In a start tag, its name. This and `attribute` are in small letters.
    element: String,
    attribute: String,
    /// The one of [`TEXT_ELEMENTS`] that is open.
    text_element: Option<&'static str>,
    /// Whether the text so far ends in what a hole could complete to that element's end tag.
    may_end_element: bool,
}

fn is_blank(character: char) -> bool {
    character.is_ascii_whitespace()
}

fn ends_name(character: char) -> bool {
    is_blank(character) || matches!(character, '/' | '>')
}

/// Whether `text` starts with `opener`, the tag's `name` in any case, and the end of that name.
fn starts_tag(text: &str, opener: &str, name: &str) -> bool {
    let parts = text
        .strip_prefix(opener)
        .and_then(|it| it.split_at_checked(name.len()));
    parts.is_some_and(|(found, rest)| {
        found.eq_ignore_ascii_case(name) && rest.starts_with(ends_name)
    })
}

/// The length of the first character, and of those after it up to one that `ends`.
fn run(text: &str, ends: impl Fn(char) -> bool) -> usize {
    let end = text.char_indices().skip(1).find(|&(_, it)| ends(it));
    end.map_or(text.len(), |(at, _)| at)
}

impl Position {
    pub fn is_text(&self) -> bool {
        self.state == State::Text
    }

    /// Whether holes fare alike after both.
    pub fn is_like(&self, other: &Self) -> bool {
        let names = |it: &Self| (it.element.clone(), it.attribute.clone());
        self.state == other.state && names(self) == names(other)
    }

    /// What is open here, as a noun.
    pub fn noun(&self) -> &'static str {
        match self.state {
            State::Text => "text",
            State::Comment => "comment",
            State::Script(_) => "script",
            State::Style => "style",
            _ => "tag",
        }
    }

    pub(super) fn is_in_url(&self) -> bool {
        matches!(self.state, State::Quoted(_)) && URL_ATTRIBUTES.contains(&&*self.attribute)
    }

    /// What forbids a hole here, which the text `following` comes after.
    pub(super) fn hazard(&self, following: &str) -> Option<Hazard> {
        Some(match (self.state, &*self.attribute) {
            (State::Script(_), _) => Hazard::Script,
            (State::Style, _) | (State::Quoted(_), "style") => Hazard::Style,
            (State::Quoted(_), "srcdoc") => Hazard::Page,
            (State::Quoted(_), name) if name.starts_with("on") => Hazard::Event,
            _ if self.may_end_element => Hazard::Tag,
            (State::Comment, _)
                if [">", "->", "!>", "-!>"]
                    .iter()
                    .any(|it| following.starts_with(it)) =>
            {
                Hazard::CommentEnd
            }
            (State::Text | State::Quoted(_) | State::Comment, _) => return None,
            _ => Hazard::Tag,
        })
    }

    /// A `<` that a refused hole has followed does not reach into the next line.
    pub(super) fn end_line(&mut self) {
        if self.state == State::TagStart {
            self.state = State::Text;
        }
    }

    /// Moves over the start of `text`, which is not empty, and gives the number of bytes read.
    pub(super) fn advance(&mut self, text: &str) -> usize {
        if self
            .text_element
            .take_if(|name| starts_tag(text, "</", name))
            .is_some()
        {
            self.state = State::Text;
        }
        let first = text.chars().next().unwrap_or_default();
        // Nothing is passed over that could start such an end tag.
        let plain = |special: &[char]| run(text, |it| it == '<' || special.contains(&it));
        let (state, length) = match self.state {
            State::Text if first == '<' => self.open_tag(text),
            State::Text => (State::Text, plain(&[])),
            State::TagStart => (State::BetweenAttributes, 0),
            State::Quoted(quote) if first == quote => (State::ClosingQuote, 0),
            State::Quoted(quote) => (self.state, plain(&[quote])),
            State::ClosingQuote => (State::BetweenAttributes, 1),
            State::Comment if text.starts_with("-->") => (State::Text, 3),
            State::Comment if text.starts_with("--!>") => (State::Text, 4),
            State::Comment => (self.state, plain(&['-'])),
            State::Declaration if first == '>' => (State::Text, 1),
            State::Declaration => (self.state, plain(&['>'])),
            State::Style if starts_tag(text, "</", "style") => (State::Text, 0),
            State::Style => (self.state, plain(&[])),
            State::Script(nesting) => match in_script(text, nesting) {
                State::Text => (State::Text, 0),
                state => (state, plain(&['-'])),
            },
            State::BetweenAttributes | State::AfterAttributeName | State::BeforeValue => {
                self.in_tag(text, first)
            }
        };
        self.state = state;
        self.may_end_element = first == '<'
            && self.text_element.is_some_and(|name| {
                let end_tag = format!("</{name}");
                end_tag
                    .get(..text.len())
                    .is_some_and(|it| it.eq_ignore_ascii_case(text))
            });
        length
    }

    /// At a `<` in text.
    fn open_tag(&mut self, text: &str) -> (State, usize) {
        let is_letter = |it: char| it.is_ascii_alphabetic();
        let rest = &text[1..];
        if let Some(empty) = ["<!-->", "<!--->"].iter().find(|&it| text.starts_with(it)) {
            (State::Text, empty.len())
        } else if rest.starts_with("!--") {
            (State::Comment, 4)
        } else if rest.starts_with(is_letter) {
            let length = run(rest, ends_name);
            self.element = rest[..length].to_ascii_lowercase();
            (State::BetweenAttributes, 1 + length)
        } else if rest
            .strip_prefix('/')
            .is_some_and(|it| it.starts_with(is_letter))
        {
            (State::BetweenAttributes, 1 + run(rest, ends_name))
        } else if rest.starts_with(['!', '?', '/']) {
            (State::Declaration, 2)
        } else if rest.is_empty() {
            (State::TagStart, 1)
        } else {
            (State::Text, 1)
        }
    }

    fn in_tag(&mut self, text: &str, first: char) -> (State, usize) {
        match (self.state, first) {
            (_, '>') => (self.close_tag(), 1),
            (state, _) if is_blank(first) => (state, 1),
            (State::BeforeValue, '"' | '\'') => (State::Quoted(first), 1),
            (State::BeforeValue, _) => (
                State::BetweenAttributes,
                run(text, |it| is_blank(it) || it == '>'),
            ),
            (_, '/') => (State::BetweenAttributes, 1),
            (State::AfterAttributeName, '=') => (State::BeforeValue, 1),
            _ => {
                let length = run(text, |it| ends_name(it) || it == '=');
                self.attribute = text[..length].to_ascii_lowercase();
                (State::AfterAttributeName, length)
            }
        }
    }

    fn close_tag(&mut self) -> State {
        let element = std::mem::take(&mut self.element);
        self.attribute.clear();
        let opened = TEXT_ELEMENTS.into_iter().find(|&name| name == element);
        self.text_element = self.text_element.or(opened);
        match &*element {
            "script" => State::Script(Nesting::Plain),
            "style" => State::Style,
            _ => State::Text,
        }
    }
}

fn in_script(text: &str, nesting: Nesting) -> State {
    State::Script(match nesting {
        Nesting::DoublyEscaped if starts_tag(text, "</", "script") => Nesting::Escaped,
        _ if starts_tag(text, "</", "script") => return State::Text,
        Nesting::Plain if text.starts_with("<!--") => Nesting::Escaped,
        Nesting::Escaped if starts_tag(text, "<", "script") => Nesting::DoublyEscaped,
        _ if text.starts_with("-->") => Nesting::Plain,
        _ => nesting,
    })
}
