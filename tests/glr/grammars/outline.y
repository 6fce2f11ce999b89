// A tree, with hidden left recursion and a rule that derives itself.
%glr-parser
%expect 6
%expect-rr 3
%token NAME
%%
list: mark list ',' | item;
mark: %empty;
item: item %dprec 1 | NAME %dprec 2 | '(' list ')' %dprec 2;
