%%
[ \n]+     ;
[0-9]+     NUMBER
[a-z]+     NAME
