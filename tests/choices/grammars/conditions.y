%token USE TYPE NAME NUMBER WIDE OPEN TEXT LINE_END
%%
lines: (line LINE_END)*;
line: USE OPEN TEXT '>' | NAME '=' value;
value: atom | value '<' atom;
atom: NAME | NUMBER | '#' WIDE | '#' TYPE | '(' value ')';
