%%
[ \n]+              ;
[a-z]+              NAME
[0-9]+              NUMBER
"/"[^/\n]+"/"[gi]*  REGEX
\"[^"\n]*\"         STRING
