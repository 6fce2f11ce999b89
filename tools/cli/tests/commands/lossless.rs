//! `lalrgen run --lossless`

use serde_json::Value;

use crate::harness::Folder;

const LEXER: &str = "%x NOTE\n%%\n[ \\r\\n]+ ;\n[a-z]+ NAME\n\"{\" { BEGIN(NOTE); }\n\
    <NOTE>\"}\" { BEGIN(INITIAL); }\n<NOTE>.|\\n ;\n\"-\" { yymore(); }\n";

fn folder() -> Folder {
    let grammar = "%token NAME\n%%\npair: NAME '=' NAME ';' NAME '=' NAME ';' NAME '=' NAME ';';";
    Folder::with(&[
        ("list.y", "%token NAME\n%%\nlist: NAME ++ ',';"),
        ("long.y", grammar),
        ("words.l", LEXER),
        ("bytes.l", &format!("%option bytes\n{LEXER}")),
    ])
}

fn leaves<'a>(node: &'a Value, found: &mut Vec<&'a Value>) {
    match node["children"].as_array() {
        Some(children) => children.iter().for_each(|child| leaves(child, found)),
        None => found.push(node),
    }
}

#[test]
fn the_leaves_are_the_input() {
    let folder = folder();
    let inputs: [&[u8]; 6] = [
        b"",
        b" a {b\n} ,\r\n-c -",
        "\u{FEFF}a, é $ ,, b {".as_bytes(),
        b"a \xFF, \xC3",
        b"NAME\r\n , NAME NAME\r",
        b", , ,",
    ];
    for specs in [
        "list.y",
        "long.y",
        "list.y --lexer words.l",
        "long.y --lexer bytes.l",
    ] {
        for input in inputs {
            let outcome = folder.lalrgen(&format!("run {specs} --lossless --format json"), input);
            let tree: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
            let (mut found, mut text, mut bytes) = (Vec::new(), String::new(), Vec::new());
            leaves(&tree, &mut found);
            for leaf in found {
                let own = leaf["text"].as_str().unwrap();
                text += own;
                let exact = serde_json::from_value::<Vec<u8>>(leaf["bytes"].clone());
                bytes.extend(exact.unwrap_or(own.into()));
            }
            assert_eq!((&*text, &*bytes), (&*String::from_utf8_lossy(input), input));
        }
    }
}

#[test]
fn trivia_error_nodes_and_missing_tokens_are_shown() {
    let folder = folder();
    let run = |format: &str, input| {
        let arguments = format!("run list.y --lexer words.l --lossless --format {format}");
        folder.lalrgen(&arguments, input).stdout
    };
    let expected = r#"(list "a" , " " "{" "b c" "}" "d" "," "e" "," "f" "," "g" " " (error "$"))"#;
    assert_eq!(run("sexp", "a {b c}d,e,f,g $").trim_end(), expected);
    let json = run("json", "a {b c}d");
    assert!(json.contains(r#"{"token":",","start":1,"end":1,"text":"","missing":true}"#));
    assert!(json.contains(r#"{"skipped":".|\\n","start":3,"end":6,"text":"b c"}"#));
    assert!(run("dot", "a {}").contains(r#"[label="\"{\"", shape=plain];"#));
}
