/* The grammar of groo. It is LALR(1), and precedence settles only its operators, and what a
 * leading `private` is. */

%{
use super::actions::{Definition, Head, Method, Tree, branch, into_type, into_types, member, named};
use super::ast::*;
use super::operator::{Arithmetic::*, BinaryOp::*, Order::*, UnaryOp};
%}

%parse-param { tree: &Tree }

%token NAME "a name" INT "an integer" FLOAT "a float" STRING "a string" BRACKETS "[]"
%token MARKUP "markup" HOLE "{"
%token NEWLINE "line end" INDENT "indentation" DEDENT "end of block"
%external NEWLINE INDENT DEDENT
%nterm statement "a statement" member "a field or a method" expr "an expression" item "an expression"

%hidden "private" MARKUP

/* These are names too. So is `private`, by the rule for `name`. */
%fallback NAME "is" "as"

%right '=' "+=" "-=" "*=" "/=" "%="
%left "or" "||"
%left "and" "&&"
%precedence "not" '!'
%left "==" "!="
%left '<' "<=" '>' ">=" "is"
%left "<<" ">>"
%left '+' '-'
%left '*' '/' '%'
%left "as"
%precedence NEGATION
/* What could end here, but is continued if it can be. */
%precedence SO_FAR
%precedence '(' '.' '[' NAME "private"

%type <Vec<Declaration<'input>>> program
%type <Option<Declaration<'input>>> declaration
%type <Vec<Member<'input>>> members
%type <Option<Member<'input>>> member
%type <Definition<'input>> definition
%type <Method<'input>> method
%type <Vec<Label<'input>>> labels
%type <Option<Label<'input>>> label
%type <Parameter<'input>> parameter soft_parameter
%type <Vec<Parameter<'input>>> parameters
%type <Name<'input>> name
%type <Pattern<'input>> pattern
%type <Type<'input>> type only_type type_atom only_type_atom member_type
%type <Vec<Type<'input>>> types
%type <Block<'input>> block indented
%type <Stmt<'input>> statement line simple inline_body
%type <StmtKind<'input>> compound open_line closed_line
%type <Vec<Branch<'input>>> branches closed_branches
%type <(Vec<Branch<'input>>, Expr<'input>)> branch_head
%type <Vec<Variable<'input>>> variables
%type <Variable<'input>> variable
%type <Head<'input>> head
%type <Expr<'input>> closed_expr expr only_expr item only_item either
%type <Vec<Expr<'input>>> items eithers
%type <(Expr<'input>, Expr<'input>)> entry
%type <Bounds<'input>> bounds
%type <Piece<'input>> piece
%type <Literal<'input>> literal

%%

/* Declarations */

program: declaration*  { $1.into_iter().flatten().collect() };

declaration
    : "class" name ("extends" name)?[parent] ':' NEWLINE members?[members]
      {
          let members = $members.unwrap_or_default();
          Some(Declaration::Class(Class { file: tree.file, name: $2, parent: $parent, members }))
      }
    | "enum" name ':' NEWLINE labels?[labels]
      {
          let labels = $labels.unwrap_or_default();
          Some(Declaration::Enum(Enum { file: tree.file, name: $2, labels }))
      }
    | "class" error NEWLINE members?  { yyerrok; tree.lose() }
    | "enum" error NEWLINE labels?    { yyerrok; tree.lose() }
    | error                           { yyerrok; tree.lose() }
    ;

labels: INDENT label+ DEDENT  { $2.into_iter().flatten().collect() };

label
    : name NEWLINE          { Some(Label { name: $1, value: None }) }
    | name '=' INT NEWLINE  { Some(Label { name: $1, value: Some(($3, @3)) }) }
    | unreadable            { tree.lose() }
    ;

members: INDENT member+ DEDENT  { $2.into_iter().flatten().collect() };

/* A class may be called `private`. So after that word comes a private member, or the rest of one
 * whose type or constructor it names. `private A():` is read as a method, until the classes are known. */
member
    : member_type name definition             { member(false, $3.of($1, $2)) }
    | name method                             { member(false, $2.constructor($1)) }
    | "private" member_type name definition   { member(true, $4.of($2, $3)) }
    | "private" name definition               { member(false, $3.of(named(Name::new($1, @1)), $2)) }
    | "private" method                        { member(false, $2.constructor(Name::new($1, @1))) }
    | unreadable                              { tree.lose() }
    ;

definition
    : ('=' expr)? NEWLINE  { Definition::Field($1) }
    | '=' closed_expr      { Definition::Field(Some($2)) }
    | method               { Definition::Method($1) }
    ;

method
    : '(' ')' ':' block             { Method { parameters: Vec::new(), body: $4 } }
    | '(' parameters ')' ':' block  { Method { parameters: $2, body: $5 } }
    ;

/* A member's tuple type needs no brackets. */
member_type: type ++ ','  { tree.bracketed($1, TypeKind::Tuple, @$)? };

parameters: parameter ++ ',';

parameter: type name  { Parameter { ty: $1, name: $2 } };

name
    : NAME                    { Name::new($1, @1) }
    | "private" %prec SO_FAR  { Name::new($1, @1) }
    ;

pattern
    : name                    { tree.node(PatternKind::Name($1), @$)? }
    | '(' pattern ++ ',' ')'  { tree.bracketed($2, PatternKind::Tuple, @$)? }
    ;

/* Names in brackets, such as `(a, b[c])`, may turn out to be an expression, or the type of an anonymous
 * function's parameter. They are read once, as `either`, and converted when the next token tells.
 * So `only_expr` and `only_type` are what cannot be the other. */

either
    : name                   { tree.node(ExprKind::Name($1), @$)? }
    | '(' eithers ')'        { tree.bracketed($2, ExprKind::Tuple, @$)? }
    | either '[' either ']'  { tree.node(ExprKind::Index($1, $3, @2.to(@4)), @$)? }
    ;

eithers
    : either              { vec![$1] }
    | eithers ',' either  { $1.push($3); $1 }
    ;

/* Types */

type: either { into_type($1)? } | only_type;

only_type
    : only_type_atom
    | type_atom "->" type  { tree.node(TypeKind::Function(Some($1), $3), @$)? }
    | '(' ')' "->" type    { tree.node(TypeKind::Function(None, $4), @$)? }
    ;

type_atom
    : either %prec SO_FAR  { into_type($1)? }
    | only_type_atom %prec SO_FAR
    ;

only_type_atom
    : type_atom BRACKETS           { tree.node(TypeKind::Array($1), @$)? }
    | either '[' only_type ']'     { tree.node(TypeKind::Map($3, into_type($1)?), @$)? }
    | only_type_atom '[' type ']'  { tree.node(TypeKind::Map($3, $1), @$)? }
    | '(' types ')'                { tree.bracketed($2, TypeKind::Tuple, @$)? }
    ;

types
    : only_type              { vec![$1] }
    | eithers ',' only_type  { let mut types = into_types($1)?; types.push($3); types }
    | types ',' type         { $1.push($3); $1 }
    ;

/* Statements. As in the report, something "closed" ends in a block, and so in its own line end. */

block
    : line              { vec![$1] }
    | NEWLINE indented  { $2 }
    | NEWLINE error     { tree.lose::<()>(); Vec::new() }
    ;

indented: INDENT statement+ DEDENT  { $2 };

statement: line | compound  { tree.node($1, @$)? };

compound
    : closed_branches                              { tree.choice($1, None, @$)? }
    | branches "else" ':' block                    { tree.choice($1, Some($4), @$)? }
    | "while" expr ':' block                       { StmtKind::While(Branch { condition: $2, body: $4 }) }
    | "for" pattern "in" expr ':' block            { StmtKind::For($2, $4, $6) }
    | "for" pattern "in" expr ".." expr ':' block  { StmtKind::Count($2, [$4, $6], $8) }
    | unreadable                                   { StmtKind::Unreadable }
    ;

branch_head
    : "if" expr ':'             { (Vec::new(), $2) }
    | branches "elif" expr ':'  { ($1, $3) }
    ;

closed_branches: branch_head block  { branch($1, $2) };

/* `else` may follow a one-line branch on the same line. */
branches: closed_branches | branch_head simple  { branch($1, vec![$2]) };

line
    : simple NEWLINE  { $1 }
    | closed_line     { tree.node($1, @$)? }
    ;

simple: open_line  { tree.node($1, @$)? };

open_line
    : expr             { StmtKind::Expr($1) }
    | "var" variables  { StmtKind::Var($2) }
    | "return" expr?   { StmtKind::Return($2) }
    | "break"          { StmtKind::Break }
    | "continue"       { StmtKind::Continue }
    | MARKUP piece*    { $2.insert(0, Piece::Text($1)); StmtKind::Markup($2) }
    ;

piece
    : MARKUP         { Piece::Text($1) }
    | HOLE expr '}'  { Piece::Hole($2, @$) }
    ;

closed_line
    : closed_expr           { StmtKind::Expr($1) }
    | "return" closed_expr  { StmtKind::Return(Some($2)) }
    | "var" (variables ',')?[variables] pattern[names] '=' closed_expr[value]
      {
          let mut variables = $variables.unwrap_or_default();
          variables.push(Variable::Assigned($names, $value));
          StmtKind::Var(variables)
      }
    ;

variables
    : variable                { vec![$1] }
    | variables ',' variable  { $1.push($3); $1 }
    ;

variable
    : name              { Variable::Unassigned($1) }
    | pattern '=' expr  { Variable::Assigned($1, $3) }
    ;

/* A faulty line takes its block and its `else` along, so that these raise no further errors. */
unreadable
    : faulty_line indented?
    | error indented                        { tree.lose::<()>(); }
    | unreadable "elif" expr ':' block      {}
    | unreadable "else" ':' block           {}
    ;

faulty_line: error NEWLINE  { yyerrok; tree.skip(@1); };

/* Expressions */

head
    : '(' ')' "->" type ':'             { (Vec::new(), $4) }
    | '(' parameters ')' "->" type ':'  { ($2, $5) }
    | '(' soft_parameter (',' parameters)? ')' "->" type ':'
      { ([$2].into_iter().chain($3.unwrap_or_default()).collect(), $6) }
    ;

/* After `(int`, these words may be operators, so they do not fall back to names. */
soft_parameter
    : expr "is"  { Parameter { ty: into_type($1)?, name: Name::new($2, @2) } }
    | expr "as"  { Parameter { ty: into_type($1)?, name: Name::new($2, @2) } }
    ;

closed_expr
    : head block             { tree.function($1, $2, false, @1)? }
    | expr '=' closed_expr   { tree.node(ExprKind::Assign($1, $3), @$)? }
    | expr "==" closed_expr  { tree.binary($1, Equal, @2, $3)? }
    ;

expr: either %prec SO_FAR | only_expr %prec SO_FAR;

only_expr
    : literal                    { tree.node(ExprKind::Literal($1), @$)? }
    | "this"                     { tree.node(ExprKind::This, @$)? }
    | "super" '.' name           { tree.node(ExprKind::Super($3), @$)? }
    | "super" '(' item ** ',' ')'  { tree.node(ExprKind::SuperCall($3, @2.to(@4)), @$)? }
    | '(' items ')'              { tree.bracketed($2, ExprKind::Tuple, @$)? }
    | '{' '}'                    { tree.node(ExprKind::Array(Vec::new()), @$)? }
    | '{' item ++ ',' ','? '}'   { tree.node(ExprKind::Array($2), @$)? }
    | '{' ':' '}'                { tree.node(ExprKind::Map(Vec::new()), @$)? }
    | '{' entry ++ ',' ','? '}'  { tree.node(ExprKind::Map($2), @$)? }
    | expr '.' name              { tree.node(ExprKind::Member($1, $3), @$)? }
    | either '[' only_expr ']'   { tree.node(ExprKind::Index($1, $3, @2.to(@4)), @$)? }
    | only_expr '[' expr ']'     { tree.node(ExprKind::Index($1, $3, @2.to(@4)), @$)? }
    | either '[' bounds ']'      { tree.deep(ExprKind::Slice($1, $3, @2.to(@4)), @$)? }
    | only_expr '[' bounds ']'   { tree.deep(ExprKind::Slice($1, $3, @2.to(@4)), @$)? }
    | expr '(' item ** ',' ')'   { tree.node(ExprKind::Call($1, $3, @2.to(@4)), @$)? }
    | '-' expr %prec NEGATION    { tree.unary(UnaryOp::Negate, @1, $2)? }
    | ("not" | '!') expr         { tree.unary(UnaryOp::Not, @1, $2)? }
    | expr "as" type_atom        { tree.node(ExprKind::As($1, $3, @2), @$)? }
    | expr "is" type_atom        { tree.node(ExprKind::Is($1, $3), @$)? }
    | expr '*' expr              { tree.binary($1, Arithmetic(Multiply), @2, $3)? }
    | expr '/' expr              { tree.binary($1, Arithmetic(Divide), @2, $3)? }
    | expr '%' expr              { tree.binary($1, Arithmetic(Remainder), @2, $3)? }
    | expr '+' expr              { tree.binary($1, Arithmetic(Add), @2, $3)? }
    | expr '-' expr              { tree.binary($1, Arithmetic(Subtract), @2, $3)? }
    | expr "<<" expr             { tree.binary($1, Arithmetic(ShiftLeft), @2, $3)? }
    | expr ">>" expr             { tree.binary($1, Arithmetic(ShiftRight), @2, $3)? }
    | expr '<' expr              { tree.binary($1, Order(Less), @2, $3)? }
    | expr "<=" expr             { tree.binary($1, Order(LessOrEqual), @2, $3)? }
    | expr '>' expr              { tree.binary($1, Order(Greater), @2, $3)? }
    | expr ">=" expr             { tree.binary($1, Order(GreaterOrEqual), @2, $3)? }
    | expr "==" expr             { tree.binary($1, Equal, @2, $3)? }
    | expr "!=" expr             { tree.binary($1, NotEqual, @2, $3)? }
    | expr ("and" | "&&") expr   { tree.binary($1, And, @2, $3)? }
    | expr ("or" | "||") expr    { tree.binary($1, Or, @2, $3)? }
    | expr '=' expr              { tree.node(ExprKind::Assign($1, $3), @$)? }
    | expr "+=" expr             { tree.update($1, Add, @2, $3)? }
    | expr "-=" expr             { tree.update($1, Subtract, @2, $3)? }
    | expr "*=" expr             { tree.update($1, Multiply, @2, $3)? }
    | expr "/=" expr             { tree.update($1, Divide, @2, $3)? }
    | expr "%=" expr             { tree.update($1, Remainder, @2, $3)? }
    ;

entry: expr ':' item  { ($1, $3) };

bounds
    : expr ".." expr?  { Bounds { from: Some($1), to: $3 } }
    | ".." expr        { Bounds { from: None, to: Some($2) } }
    ;

literal
    : INT      { Literal::Int($1) }
    | FLOAT    { Literal::Float($1) }
    | STRING   { Literal::String($1, @1) }
    | "True"   { Literal::Bool(true) }
    | "False"  { Literal::Bool(false) }
    | "null"   { Literal::Null }
    ;

/* Between brackets, where line ends do not count, a function's body is a single statement. */

item: either | only_item;

only_item
    : only_expr
    | head inline_body  { tree.function($1, vec![$2], true, @1)? }
    ;

inline_body
    : item           { tree.node(StmtKind::Expr($1), @$)? }
    | "return" item  { tree.node(StmtKind::Return(Some($2)), @$)? }
    ;

items
    : only_item              { vec![$1] }
    | eithers ',' only_item  { $1.push($3); $1 }
    | items ',' item         { $1.push($3); $1 }
    ;
