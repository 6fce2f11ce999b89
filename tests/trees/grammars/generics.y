// Contextual tokens, from a lexer with a state and an error type.
%define backend tables
%token NAME REGEX
%contextual ">>" REGEX
%%
file: line*;
line: type '=' value ';' | '{' line* '}';
type: NAME | NAME '<' type '>';
value: atom | value ('/' | ">>") atom;
atom: NAME | REGEX;
