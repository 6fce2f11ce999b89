%option state="Vec<String>"
%x OTHER
%%
(?<year>[0-9]{4})-(?<month>[0-9]{2})        { state.push(format!("{month}/{year}")); }
\"(?<body>[^"]*)\"(?<unread>[a-z])          { state.push(format!("{body} at {}", lexer.span_of(body).start)); }
(?<key>\p{L}+)(\[(?<index>[0-9]+)\])*=(?<value>\p{L}+)?/[;\n]+ {
    state.push(format!("{key} {index:?} {value:?}"));
}
"<"(?<text>.*)">"(?<count>[0-9]+)           { state.push(format!("{text} x{count}")); }

"$"(?<word>\p{L}+)(?<more>"!"+)             { state.push(format!("{more}{word}")); }
"@"                                         { lexer.begin(Mode::OTHER); }
"#"(?<left>[a-z])[a-z]                      |
<OTHER>"#"[a-z](?<left>[a-z])(?<bang>!)?    |
<OTHER><<EOF>>                              { state.push(format!("{left:?} {bang:?}")); }

"+"                                         { lexer.more(); }
"%"(?<first>[a-z]+)(?<second>[0-9]+)        {
    lexer.less(lexer.text().len() - second.len());
    state.push(format!("{} {first} {second}", lexer.text()));
}
[0-9]|[;\n ]                                ;
"?"                                         { lexer.set_span(lexer.span_of(&String::from("?"))); }
