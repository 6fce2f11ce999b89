# input: aß€𝄞z
class Main inherits IO {
  main() : Object {
    line : Str <- inStr();
    {
      outInt(line.length()).outBool(line = "aß€𝄞z").outStr("\n");       # expect: 5true
      outStr(line.substr(3, 2)).outStr("𝄞€ß".substr(1, 2)).outStr("\n");  # expect: 𝄞z€ß
    }
  }
}
