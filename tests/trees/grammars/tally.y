%define backend tables
%token FIRST AGAIN
%start words chant
%%
words: (FIRST | AGAIN)+;
// It is too long for any repair to make up.
chant: pair pair pair pair pair pair pair pair;
pair: FIRST AGAIN;
