class Main inherits IO {
  n : int <- if 1 < 2 then 3 else 4 fi;
  rounds : Object <- while n < 5 loop n <- n + 1 pool;
  name : Str <- select n = 4 : "four"; n = 5 : "five"; end;
  main() : Object { outStr(name).outBool(isnull rounds).outStr("\n") }  # expect: fivetrue
}
