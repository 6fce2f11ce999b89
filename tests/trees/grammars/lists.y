// Lists that recurse to the right and to the left, with error rules.
%define backend tables
%token NAME STRING
%%
items: %empty | item items;
item: NAME '=' value ';' | error ';' | '{' items '}';
value: NAME | STRING | '[' values ']' | '[' error ']';
values: value | values ',' value;
