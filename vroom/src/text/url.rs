//! Telling the URLs that a browser would run as code.

/// What [`safe_url`] puts in the place of such a URL. It leads nowhere (RFC 6694).
const HARMLESS_URL: &str = "about:invalid";

const SCRIPTS: [&str; 3] = ["javascript:", "vbscript:", "data:"];
/// The kinds of `data:image/` that cannot hold a script, as SVG can.
const PICTURES: [&str; 5] = ["png", "gif", "jpeg", "webp", "avif"];
/// The starts of the character references that can stand for a part of a scheme.
const DISGUISES: [&str; 4] = ["&#", "&colon;", "&Tab;", "&NewLine;"];
/// More characters than any of the above has.
const LONGEST_START: usize = 24;

/// Whether `attribute`, a URL as it is written in HTML, may have a scheme that runs code.
///
/// As a browser does, this skips blanks and control characters at the start, and tabs and line ends
/// anywhere. A character reference that may disguise the scheme counts as running code.
pub fn runs_code(attribute: &str) -> bool {
    let characters = attribute.trim_start_matches(|it| it <= ' ').chars();
    let read = characters.filter(|it| !matches!(it, '\t' | '\n' | '\r'));
    let start: String = read.take(LONGEST_START).collect();
    let (plain, rest) = start.split_at(start.find('&').unwrap_or(start.len()));
    let plain = plain.to_ascii_lowercase();

    let picture = plain
        .strip_prefix("data:image/")
        .and_then(|it| it.split_once([';', ',']));
    if picture.is_some_and(|(kind, _)| PICTURES.contains(&kind)) {
        return false;
    }
    // `&#39;` is how a quote in a hole is written.
    let is_disguised =
        DISGUISES.iter().any(|it| rest.starts_with(it)) && !rest.starts_with("&#39;");
    let is_scheme = |it: &&str| plain.starts_with(it) || (is_disguised && it.starts_with(&plain));
    SCRIPTS.iter().any(is_scheme)
}

/// `attribute` itself, unless it [runs code](runs_code).
pub fn safe_url(attribute: &str) -> &str {
    if runs_code(attribute) {
        HARMLESS_URL
    } else {
        attribute
    }
}

#[cfg(test)]
mod tests {
    use super::runs_code;

    #[test]
    fn a_scheme_is_found_however_it_is_written() {
        for url in [
            "javascript:go()",
            " \u{1}JaVa\tScr\nipt\r:go()",
            "vbscript:go",
            "data:text/html,x",
            "data:image/svg+xml,x",
            "data:image/png",
            "&#106;avascript:go()",
            "java&#x73;cript:go()",
            "javascript&colon;go()",
            "j&Tab;avascript:go()",
        ] {
            assert!(runs_code(url), "{url:?}");
        }
    }

    #[test]
    fn other_urls_pass() {
        for url in [
            "",
            "https://example.org/?to=javascript:go()",
            "mailto:a@example.org",
            "tel:1",
            "/javascript:go()",
            "javascript.html",
            "java script:go()",
            "java&amp;script:go()",
            "java&#39;s",
            "x&#58;",
            "DATA:image/PNG;base64,AA",
        ] {
            assert!(!runs_code(url), "{url:?}");
        }
    }
}
