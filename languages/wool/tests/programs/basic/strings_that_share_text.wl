# Long strings grow in place at either end, which must not change any older string.
class Main inherits IO {
  ends(s : Str) : IO { outStr(s.substr(0, 2)).outStr(s.substr(s.length() - 2, 2)).outStr(" ") }
  main() : Object {
    s : Str <- { while n < 200 loop { n <- n + 1; text <- "<".concat(text).concat(">"); } pool; text; };
    a : Str <- s.concat("a");
    b : Str <- s.concat("b");
    c : Str <- "c".concat(s);
    d : Str <- "d".concat(s);
    e : Str <- a.substr(1, 398).concat("e");
    {
      ends(s); ends(a); ends(b); ends(c); ends(d); ends(e); ends(a.concat(a));
      outInt(s.length()).outStr("\n");      # expect: <<>> <<>a <<>b c<>> d<>> <<>e <<>a 400
    }
  }
  n : int;
  text : Str;
}
