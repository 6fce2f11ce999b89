// Lua 5.4, by section 9 of its reference manual. With no actions, it builds a syntax tree.
%views
%collapse exp var arguments

%token NAME "a name" NUMBER "a number" STRING "a string"
%token VARARG "..." AMPERSAND "&"
%nterm statement "a statement" exp "an expression"

// A line end means nothing, so `a = b (c)()` could be two statements. The manual takes such a `(`
// to start the arguments of a call, so it binds tighter than the end of what comes before it.
%precedence END
%precedence '('

%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left "&"
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%precedence UNARY
%right '^'
%%
chunk: block[body];

block: statement*[statements] return?[last];

statement
    : ';'                                                           %as empty
    | var ++ ','[targets] '=' exp ++ ','[values]                    %as assignment
    | call[call] %prec END                                          %as call_statement
    | "::" NAME[name] "::"                                          %as label
    | "break"                                                       %as break
    | "goto" NAME[label]                                            %as goto
    | "do" block[body] "end"                                        %as do
    | "while" exp[condition] "do" block[body] "end"                 %as while
    | "repeat" block[body] "until" exp[condition]                   %as repeat
    | "if" exp[condition] "then" block[body]
      else_if*[others] ("else" block[otherwise])? "end"             %as if
    | "for" NAME[name] '=' exp[start] ',' exp[limit] (',' exp[step])?
      "do" block[body] "end"                                        %as numeric_for
    | "for" NAME ++ ','[names] "in" exp ++ ','[values]
      "do" block[body] "end"                                        %as generic_for
    | "function" NAME ++ '.'[path] (':' NAME[method])?
      function_body[function]                                       %as definition
    | "local" "function" NAME[name] function_body[function]         %as local_function
    | "local" local_name ++ ','[names] ('=' exp ++ ','[values])?    %as local
    ;

else_if: "elseif" exp[condition] "then" block[body];

local_name: NAME[name] ('<' NAME[attribute] '>')?;

return: "return" exp ** ','[values] ';'?;

exp : "nil" | "false" | "true" | NUMBER | STRING | "..." | table
    | (var | call | parenthesis) %prec END
    | "function" function_body[function]                            %as closure
    | ("not" | '#' | '-' | '~')[operator] exp[operand] %prec UNARY  %as unary
    | exp[left]
      ( "or" | "and" | '<' | '>' | "<=" | ">=" | "~=" | "==" | '|' | '~' | "&"
      | "<<" | ">>" | ".." | '+' | '-' | '*' | '/' | "//" | '%' | '^' )[operator]
      exp[right]                                                    %as binary
    ;

// The group `(var | call | parenthesis)` is the manual's "prefixexp".
var : NAME
    | (var | call | parenthesis)[table] '[' exp[key] ']'            %as index
    | (var | call | parenthesis)[table] '.' NAME[key]               %as member
    ;

call: (var | call | parenthesis)[callee] (':' NAME[method])? arguments[arguments];

arguments: table | STRING | '(' exp ** ','[values] ')'              %as argument_list;

parenthesis: '(' exp[inner] ')';

function_body
    : '(' (NAME ++ ','[parameters] (',' "..."[rest])? | "..."[rest])? ')' block[body] "end";

table: '{' (field ++ (',' | ';')[fields] (',' | ';')?)? '}';

field
    : '[' exp[key] ']' '=' exp[value]                               %as keyed_field
    | NAME[key] '=' exp[value]                                      %as named_field
    | exp[value]                                                    %as list_field
    ;
