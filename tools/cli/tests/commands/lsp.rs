//! The protocol's edges, which no real editor reaches. Neovim tests the rest, in `.ci/steps/editors`.

use serde_json::{Value, json};

use crate::harness::Folder;

fn framed(body: impl ToString) -> String {
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn request(id: i32, method: &str, params: Value) -> String {
    framed(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }))
}

fn notification(method: &str, params: Value) -> String {
    framed(json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

fn open(uri: &str, text: &str) -> String {
    let file = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
    notification("textDocument/didOpen", json!({ "textDocument": file }))
}

/// All that the server says between its answers to `initialize` and `shutdown`.
fn session(folder: &Folder, arguments: &str, messages: &[String]) -> Vec<Value> {
    let first = request(0, "initialize", json!({}));
    let last = request(99, "shutdown", Value::Null) + &notification("exit", Value::Null);
    let outcome = folder.lalrgen(arguments, first + &messages.concat() + &last);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (0, ""));
    let parts = outcome.stdout.split("Content-Length: ").skip(1);
    let bodies = parts.map(|part| part.split_once("\r\n\r\n").unwrap().1);
    let mut said: Vec<Value> = bodies.map(|it| serde_json::from_str(it).unwrap()).collect();
    assert_eq!(said.remove(0)["id"], 0);
    assert_eq!(said.pop().unwrap()["id"], 99);
    said
}

fn last_diagnostics(said: &[Value]) -> &Value {
    let mut published = said.iter().map(|it| &it["params"]["diagnostics"]);
    published.rfind(|it| it.is_array()).unwrap()
}

#[test]
fn each_malformed_message_gets_an_error_and_the_server_goes_on() {
    let closed = json!({ "textDocument": { "uri": "untitled:none" } });
    let cases = [
        (framed("{ not json"), json!([null, -32700])),
        (framed("[".repeat(100_000)), json!([null, -32700])),
        (framed("[1]"), json!([null, -32600])),
        (framed(r#"{"id":4,"method":7}"#), json!([4, -32600])),
        (framed(r#"{"id":[],"method":"a"}"#), json!([null, -32600])),
        ("junk\r\nmore junk".to_owned(), json!([null, -32700])),
        ("Content-Type: a\r\n\r\n".to_owned(), json!([null, -32700])),
        (
            "Content-Length: -1\r\n\r\n{}".to_owned(),
            json!([null, -32700]),
        ),
        (
            "Content-Length: 99999999999\r\n\r\n".to_owned(),
            json!([null, -32700]),
        ),
        (request(5, "no/such", json!({})), json!([5, -32601])),
        (
            request(6, "textDocument/hover", json!(3)),
            json!([6, -32602]),
        ),
        (request(7, "textDocument/hover", closed), json!([7, -32602])),
        (request(8, "initialize", json!({})), json!([8, -32600])),
    ];
    let good = notification("$/unknown", json!({}));
    let messages = cases.clone().map(|(message, _)| message + &good);
    let said = session(&Folder::with(&[]), "lsp", &messages);
    let replies = said.iter().map(|it| json!([it["id"], it["error"]["code"]]));
    assert_eq!(Vec::from_iter(replies), cases.map(|it| it.1));
}

#[test]
fn half_a_surrogate_pair_keeps_its_width() {
    let message = open("untitled:a.y", "%%\na: /* HALF😀 */ b;");
    let body = message.split_once("\r\n\r\n").unwrap().1;
    let said = session(
        &Folder::with(&[]),
        "lsp",
        &[framed(body.replace("HALF", r"\ud83d"))],
    );
    let start = &last_diagnostics(&said)[0]["range"]["start"];
    assert_eq!(*start, json!({ "line": 1, "character": 13 }));
}

/// A document that is edited has the errors of one that is opened with the final text.
#[test]
fn edits_agree_with_a_fresh_parse() {
    let lexer = "%x NOTE\n%%\n[ \\r\\n]+ ;\n[a-z]+ NAME\n\"/*\" { BEGIN(NOTE); }\n\
                 <NOTE>\"*/\" { BEGIN(INITIAL); }\n<NOTE>.|\\n ;\n";
    let grammar = "%token NAME\n%contextual \">>\"\n%%\nall: item*;\n\
                   item: NAME '<' item? '>' | NAME \">>\" NAME ';';\n";
    let folder = Folder::with(&[("g.y", grammar), ("g.l", lexer)]);
    let serve = |messages: &[String]| session(&folder, "lsp g.y --lexer g.l", messages);
    let mut lines = vec!["a<b<>> c >> d;".to_owned(); 200];
    let mut messages = vec![open("untitled:a", &lines.join("\r\n"))];
    assert_eq!(*last_diagnostics(&serve(&messages)), json!([]));
    for (line, text) in [(150, "; "), (20, "/* "), (90, "😀*/ ; "), (199, "é ")] {
        lines[line].insert_str(0, text);
        let (at, file) = (
            json!({ "line": line, "character": 0 }),
            json!({ "uri": "untitled:a", "version": line }),
        );
        let change = json!({ "range": { "start": at, "end": at }, "text": text });
        let params = json!({ "textDocument": file, "contentChanges": [change] });
        messages.push(notification("textDocument/didChange", params));
        messages.push(request(
            1,
            "textDocument/foldingRange",
            json!({ "textDocument": file }),
        ));
    }
    let (edited, fresh) = (
        serve(&messages),
        serve(&[open("untitled:a", &lines.join("\r\n"))]),
    );
    assert_eq!(last_diagnostics(&edited), last_diagnostics(&fresh));
    let faults = last_diagnostics(&fresh).as_array().unwrap().iter();
    let lines = Vec::from_iter(faults.map(|it| it["range"]["start"]["line"].clone()));
    assert_eq!(lines, [90, 150, 199]);
}

#[test]
fn a_faulty_grammar_is_reported_and_a_missing_one_is_refused() {
    let folder = Folder::with(&[("g.y", "%%\na: b;"), ("g.l", "%%\nx X")]);
    let said = session(&folder, "lsp g.y --lexer g.l", &[open("untitled:a", "x")]);
    assert!(
        said[0]["params"]["message"]
            .as_str()
            .unwrap()
            .contains("g.y:2:4")
    );
    folder
        .lalrgen("lsp h.y --lexer g.l", "")
        .assert_complains(1, &["cannot read `h.y`"]);
}
