%option state="Depth" error="String"
%x NOTE
%%
" "+        ;
[0-9]+      { if is_long(lexer.text()) { return Err(format!("over {LONGEST} digits")); } return NUMBER; }
<*>"{"      { state.enter(); lexer.begin(Mode::NOTE); }
<NOTE>"}"   { state.0 -= 1; if state.0 == 0 { lexer.begin(Mode::INITIAL); } }
<NOTE>[^{}] ;
