%{
#include "conditions.tab.h"
static int depth, wants_path, has_ended;
%}
%x PATH
%%
" "+        ;
"{"         { int c; while ((c = input()) != '}'); }
"%"         { int c; while ((c = input()) != EOF && c != '\n'); unput(c); }
"use"       return USE;
[a-z]+      { if (is_type(yytext)) return TYPE; return NAME; }
[0-9]+      { if (yyleng > 3) return is_wide() ? WIDE : NUMBER; if (overflows()) return BAD; return NUMBER; }
"<"         { if (wants_path) { BEGIN(PATH); return OPEN; } return '<'; }
<PATH>[^>]+ return TEXT;
<PATH>">"   { BEGIN(INITIAL); return '>'; }
"\n"        |
";"         { if (depth == 0) return LINE_END; }
[()=#]      return yytext[0];
<<EOF>>     { if (!has_ended++) return LINE_END; yyterminate(); }
