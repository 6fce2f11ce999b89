/* An action tells an adapter which names are types. Scopes begin with an empty production. */
%token NAME
%external TYPE
%parse-param { types: &mut Vec<String> }
%type <Vec<(&'input str, parse_runtime::Span)>> file
%type <(&'input str, parse_runtime::Span)> item
%type <usize> scope
%%
file: item*;
item: "type" NAME ';'         { types.push($2.into()); ("type", @$) }
    | TYPE '*' NAME ';'       { ("pointer", @$) }
    | NAME '*' NAME ';'       { ("product", @$) }
    | '{' block '}'           { ("block", @block) }
    ;
block: scope item*  { types.truncate($scope); };
scope: %empty       { types.len() };
