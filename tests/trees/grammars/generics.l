%option state="Level"
%option error="String"
%x LONG
%{
/// The number of `=` in the bracket that opened a long comment, while that lasts.
#[derive(Clone, Default, PartialEq)]
pub struct Level(usize);

impl parse_runtime::Resumable for Level {}
%}
%%
[ \n]+          ;
[a-z]+          NAME
"/"[^/\n]+"/"   REGEX
[0-9]+          { return Err(format!("{} is a number", lexer.text())); }
"["=*"["        { state.0 = lexer.text().len() - 2; lexer.begin(Mode::LONG); lexer.more(); }
<LONG>"]"=*"]"  {
                    if lexer.text().ends_with(&format!("]{}]", "=".repeat(state.0))) {
                        state.0 = 0;
                        lexer.begin(Mode::INITIAL);
                    } else {
                        lexer.more();
                    }
                }
<LONG>.|\n      { lexer.more(); }
