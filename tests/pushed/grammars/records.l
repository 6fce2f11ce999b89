%option state="Comments"
%x COMMENT
%{
/// What the lexer has seen of comments.
#[derive(Debug, Default)]
pub struct Comments {
    /// How many have begun.
    pub count: usize,
    opening: parse_runtime::Span,
}
%}
%%
[ \t\r\n]+        ;
[0-9]+            NUMBER
\p{L}+            NAME
\"[^"]*\"         STRING
"(*"              { state.count += 1; state.opening = lexer.span(); lexer.begin(Mode::COMMENT); }
<COMMENT>"*)"     { lexer.begin(Mode::INITIAL); }
<COMMENT>[^*\n]+|.|\n  ;
<COMMENT><<EOF>>  { lexer.set_span(state.opening); return Err("this comment is never closed"); }
