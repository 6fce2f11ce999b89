class Main inherits IO {
  say(s : Str) : Main { { outStr(s); this; } }
  show(n : int, s : Str, b : boolean, o : Object) : IO { outInt(n).outStr(s).outBool(b).outBool(isnull o) }
  main() : Object {
    n : int <- 1;
    {
      if n = 2 then say("r") else null fi.show(n, { say("a"); "s"; }, (n <- 2) > 1, while false loop 0 pool);
      outStr("\n");                         # expect: ar1struetrue
    }
  }
}
