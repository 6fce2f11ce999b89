%{
thread_local! {
    /// The start of each name whose action has run.
    pub static NAMES: std::cell::RefCell<Vec<usize>> = const { std::cell::RefCell::new(Vec::new()) };
}
%}
%option error="String"
%x TAG
%%
" "+             ;
[a-z]+           { NAMES.with_borrow_mut(|names| names.push(lexer.span().start)); return NAME; }
"/"[^/]+"/"      REGEX
"!"              { return Err(format!("no bang at {}", lexer.span().start)); }
"["              { lexer.push(Mode::TAG); return OPEN; }
"["              '['
<TAG>[^\]]+      TEXT
<TAG>"]"         { lexer.pop(); return CLOSE; }
