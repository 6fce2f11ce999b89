// Names that Rust, the prelude or the generated code has a use for.
%views
%collapse option name nothing
%token NAME NUMBER
%%
self: option[type] node[self] view[node] NAME?[cast] ';'+[end-marks];
option: "no" %as none | "yes" name[fn] %as some | NUMBER | '<' option[clone] '>';
node: '.' token[Upper];
token: '!' | '?';
view: '@' nothing[never] %as iterator;
nothing: %empty;
name: NAME+[names];
