%views
%define backend tables
%collapse sum product atom
%omit statement listed
%token NAME NUMBER
%start program sum
%%
program: statement*[statements];
statement: assignment | "print" listed(sum)[values] ';' %as print | error ';' %as broken;
assignment: NAME[name] '=' sum[value] ';';
sum: sum[left] '+'[operator] product[right] %as binary | product;
product: product[left] '*'[operator] atom[right] %as binary | atom;
atom: NAME | NUMBER | '[' (NAME[keys] ':' sum[values]) ** ',' ']' %as map;
listed(item): '(' item ** ',' ')';
