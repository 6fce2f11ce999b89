%token NUMBER STRING
%omit value
%%
document: value;
value: object | array | STRING | NUMBER | "true" | "false" | "null";
object: '{' pair ** ',' '}';
pair: STRING ':' value;
array: '[' value ** ',' ']';
