// Python 3.12, after chapters 6 to 8 of its reference manual. It has no actions, so it builds a tree.

// In three places the next token does not settle the reading, so the parser follows both:
//     a, b = c            a, b + c              targets, or values
//     with (a, b): ..     with (a, b).c: ..     items, or the start of one item
//     match (a): ..       match (a).b = c       a keyword, or a name
// One reading is left by the end of the line.
%glr-parser
%define lr.type ielr
%expect 6
%expect-rr 25

%token NAME "a name" NUMBER "a number" IMAGINARY "an imaginary number"
%token STRING "a string" BYTES "bytes" CONVERSION "`!r`, `!s` or `!a`"
%token FSTRING_START "an f-string" FSTRING_TEXT "text" FSTRING_END "a closing quote"
%token AMPERSAND "&"
%external NEWLINE "line end" INDENT "indentation" DEDENT "end of block"

// The soft keywords. `name` says where one may be either.
%fallback NAME "match" "case" "type" "_"

%left "or"
%left "and"
%precedence "not"
%left '|'
%left '^'
%left "&"
%left "<<" ">>"
%left '+' '-'
%left '*' '/' "//" '%' '@'
%precedence '~'
%right "**"

// These rules only choose or order their parts, and get no node.
%omit statement simple_line simple_statement compound_statement definition otherwise with_items imported
%omit target star_target single_target deleted unpacking targets
%omit ordered required optional variadic positional_arguments keyword_arguments mapping_arguments
%omit value expressions star_expression element named expression condition operand primary index
%omit patterns star_pattern pattern alternatives closed_pattern capture items tuple_items

// The wording of errors.
%nterm statement "a statement" simple_line "a statement" pattern "a pattern"
%nterm expression "an expression" primary "an operand"
%hidden "match" "type"
%mistake statement "what comes before it cannot be assigned to": operand '=' | operand "+="
%mistake statement "equality is `==`": "if" named '=' | "while" named '='
%mistake arguments "a plain argument cannot follow a keyword or `**`"
    : '(' keyword_argument ',' name ')' | '(' keyword_argument ',' name ','
%mistake parameters "after a parameter with a default, the next needs one too"
    : '(' NAME '=' expression ',' NAME ')' | '(' NAME '=' expression ',' NAME ','
%mistake pattern "`_` cannot be bound": NAME "as" "_" _
%%

module: statement*[body];

// One or more, with commas; and the same with at least one comma, which makes a tuple.
items(item): item ++ ',' ','?;
tuple_items(item): item ',' items(item)?;

// ---- Statements

statement: simple_line | compound_statement;

simple_line: simple_statement ++ ';' ';'? NEWLINE;

simple_statement
    : value                                                          %as expression_statement
    | (targets[target] '=')+ value[value]                            %as assignment
    | single_target[target] ':' expression[annotation] ('=' value[value])?  %as annotated_assignment
    | single_target[target]
      ("+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "@=" | "**=" | "&=" | "|=" | "^=" | "<<=" | ">>=")[operator]
      value[value]                                                   %as augmented_assignment
    | "type" NAME[name] type_parameters? '=' expression[value]       %as type_statement
    | "del" items(deleted)                                           %as del_statement
    | "pass"                                                         %as pass_statement
    | "break"                                                        %as break_statement
    | "continue"                                                     %as continue_statement
    | "return" expressions?[value]                                   %as return_statement
    | "raise" (expression[exception] ("from" expression[cause])?)?   %as raise_statement
    | "assert" expression[test] (',' expression[message])?           %as assert_statement
    | "global" NAME ++ ','                                           %as global_statement
    | "nonlocal" NAME ++ ','                                         %as nonlocal_statement
    | "import" alias(dotted_name) ++ ','                             %as import_statement
    | "from" source "import" imported                                %as from_statement
    ;

source: ('.' | "...")* dotted_name | ('.' | "...")+;
imported: '*' | alias(NAME) ++ ',' | '(' items(alias(NAME)) ')';
alias(original): original ("as" NAME)?;
dotted_name: NAME ++ '.';

compound_statement
    : "if" named[test] ':' block[body] otherwise?                    %as if_statement
    | "while" named[test] ':' block[body] else_clause?               %as while_statement
    | "async"? "for" targets[target] "in" expressions[source] ':' block[body] else_clause?
                                                                     %as for_statement
    | "try" ':' block[body] (except_clause+ | except_star_clause+) else_clause? finally_clause?
                                                                     %as try_statement
    | "try" ':' block[body] finally_clause                           %as try_statement
    | "async"? "with" with_items ':' block[body]                     %as with_statement
    | "match" subject ':' NEWLINE INDENT case_clause+ DEDENT         %as match_statement
    | decorator+ definition                                          %as decorated
    | definition
    ;

block: simple_line | NEWLINE INDENT statement+ DEDENT;

otherwise: elif_clause | else_clause;
elif_clause: "elif" named[test] ':' block[body] otherwise?;
else_clause: "else" ':' block[body];
except_clause: "except" (expression[class] ("as" NAME[name])?)? ':' block[body];
except_star_clause: "except" '*' expression[class] ("as" NAME[name])? ':' block[body];
finally_clause: "finally" ':' block[body];
case_clause: "case" patterns ("if" named[guard])? ':' block[body];

%omit subject;
subject: named | tuple_items(element) %as tuple;

// `with (a, b):` has both readings, and means two items rather than one tuple.
with_items: '(' items(with_item) ')' %dprec 2 | with_item ++ ',' %dprec 1;
with_item: expression[manager] ("as" star_target[target])?;

// ---- Definitions

definition
    : "async"? "def" NAME[name] type_parameters? parameters ("->" expression[result])? ':' block[body]
                                                                     %as function_definition
    | "class" NAME[name] type_parameters? arguments? ':' block[body] %as class_definition
    ;

decorator: '@' named NEWLINE;

type_parameters: '[' items(type_parameter) ']';
type_parameter: NAME[name] (':' expression[bound])? | ('*' | "**") NAME[name];

parameters: '(' ordered(parameter, star_parameter)? ')';
parameter: NAME[name] (':' expression[annotation])?;
star_parameter: NAME[name] (':' star_expression[annotation])?;
default(p): p '=' expression[value];

// Parameters come in this order: without defaults, with defaults, after `*`, and after `**`.
// One `/` may follow any of the first two sorts.
ordered(p, star_p)
    : p ++ ',' ',' '/' (',' required(p, star_p)?)?
    | (p ++ ',' ',')? default(p) ++ ',' ',' '/' (',' optional(p, star_p)?)?
    | required(p, star_p)
    ;
required(p, star_p): p ++ ',' (',' optional(p, star_p)?)? | optional(p, star_p);
optional(p, star_p): default(p) ++ ',' (',' variadic(p, star_p)?)? | variadic(p, star_p);
variadic(p, star_p)
    : '*' star_p (',' (p | default(p)))* (',' ("**" p ','?)?)?
    | '*' (',' (p | default(p)))+ (',' ("**" p ','?)?)?
    | "**" p ','?
    ;

// ---- Targets

targets: star_target | tuple_items(star_target) %as tuple;
star_target: target | '*' target %as starred;
target: single_target | unpacking(star_target);
deleted: single_target | unpacking(deleted);

unpacking(item)
    : '(' unpacking(item) ')'     %as parenthesized
    | '(' tuple_items(item)? ')'  %as tuple
    | '[' items(item)? ']'        %as list
    ;

// ---- Expressions, from the loosest to the tightest

value: expressions | yield;
yield: "yield" expressions? | "yield" "from" expression %as yield_from;

expressions: star_expression | tuple_items(star_expression) %as tuple;
star_expression: expression | '*' operand %as starred;
element: named | '*' operand %as starred;

named: expression | name[target] ":=" expression[value] %as named_expression;

expression
    : condition
    | condition[then] "if" condition[test] "else" expression[otherwise]        %as conditional
    | "lambda" ordered(lambda_parameter, lambda_parameter)? ':' expression[body]  %as lambda
    ;
lambda_parameter: NAME[name] %as parameter_name;

condition
    : operand
    | condition[left] ("or" | "and") condition[right]                          %as boolean
    | "not" condition                                                          %as unary
    | operand (comparison_operator operand)+                                   %as comparison
    ;

%omit comparison_operator;
comparison_operator: '<' | '>' | "==" | "!=" | "<=" | ">=" | "not"? "in" | "is" "not"?;

operand
    : primary
    | operand[left] ('|' | '^' | "&" | "<<" | ">>" | '+' | '-') operand[right]  %as binary
    | operand[left] ('*' | '/' | "//" | '%' | '@' | "**") operand[right]        %as binary
    | ('+' | '-' | '~') operand %prec '~'                                       %as unary
    | "await" primary                                                           %as await
    ;

primary
    : name | attribute | subscript | string | generator
    | primary[function] (arguments | generator)                  %as call
    | (NUMBER | IMAGINARY | "None" | "True" | "False" | "...")   %as constant
    | '(' (named | yield) ')'                                    %as parenthesized
    | '(' tuple_items(element)? ')'                              %as tuple
    | '[' items(element)? ']'                                    %as list
    | '{' items(element) '}'                                     %as set
    | '{' items(entry)? '}'                                      %as dictionary
    | '[' named clauses ']'                                      %as list_comprehension
    | '{' named clauses '}'                                      %as set_comprehension
    | '{' pair clauses '}'                                       %as dictionary_comprehension
    ;

single_target: name | attribute | subscript | '(' single_target ')' %as parenthesized;

// Where a statement starts, these two may be keywords or names.
name: NAME | "match" | "type";

attribute: primary[object] '.' NAME[name];
subscript: primary[object] '[' indices ']';

%omit indices entry clauses positional_argument;
indices: index | tuple_items(index) %as tuple;
index
    : named
    | '*' expression                                                     %as starred
    | expression?[start] ':' expression?[stop] (':' expression?[step])?  %as slice
    ;

entry: pair | "**" operand %as double_starred;
pair: expression[key] ':' expression[value];

generator: '(' named clauses ')';
clauses: for_clause (for_clause | if_clause)*;
for_clause: "async"? "for" targets[target] "in" condition[source];
if_clause: "if" condition[test];

// No plain argument may follow a keyword, and no `*` a `**`.
arguments: '(' (positional_arguments | keyword_arguments)? ')';
positional_arguments: positional_argument ++ ',' (',' keyword_arguments?)?;
keyword_arguments
    : keyword_argument (',' (keyword_argument | star_argument))* (',' mapping_arguments?)?
    | mapping_arguments
    ;
mapping_arguments: mapping_argument (',' (keyword_argument | mapping_argument))* ','?;

%omit star_argument mapping_argument;
positional_argument: named | star_argument;
keyword_argument: name[keyword] '=' expression[value];
star_argument: '*' expression %as starred;
mapping_argument: "**" expression %as double_starred;

string: (STRING | fstring)+ | BYTES+;
fstring: FSTRING_START (FSTRING_TEXT | field)* FSTRING_END;
field: '{' value[value] '='? CONVERSION? format_spec? '}';
format_spec: ':' (FSTRING_TEXT | field)*;

// ---- Patterns

patterns: pattern | tuple_items(star_pattern) %as sequence_pattern;
star_pattern: pattern | '*' (NAME | "_") %as rest_pattern;
pattern: alternatives | alternatives "as" capture %as as_pattern;
alternatives: closed_pattern | closed_pattern ('|' closed_pattern)+ %as or_pattern;

closed_pattern
    : literal_pattern
    | value_pattern
    | NAME                                                              %as capture_pattern
    | "_"                                                               %as wildcard_pattern
    | '(' pattern ')'                                                   %as group_pattern
    | '(' tuple_items(star_pattern)? ')'                                %as sequence_pattern
    | '[' items(star_pattern)? ']'                                      %as sequence_pattern
    | '{' (items(pair_pattern) | (pair_pattern ++ ',' ',')? "**" capture ','?)? '}'  %as mapping_pattern
    | NAME ('.' NAME)* '(' class_arguments? ')'                         %as class_pattern
    ;

literal_pattern
    : '-'? (NUMBER (('+' | '-') IMAGINARY)? | IMAGINARY)
    | string | "None" | "True" | "False"
    ;
value_pattern: NAME ('.' NAME)+;
pair_pattern: (literal_pattern | value_pattern) ':' pattern;

%omit class_arguments;
class_arguments: items(pattern) | (pattern ++ ',' ',')? items(keyword_pattern);
keyword_pattern: (NAME | "_") '=' pattern;

// Here `_` must not fall back to a name, so the parser takes it, and can then take nothing.
capture: NAME | "_" error;
