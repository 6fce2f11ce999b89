class Io { aB : int <- 1; ab : int <- 2; fG() : int { aB } fg() : int { ab } }
class MAIN inherits Io { fg() : int { 3 } }
class Main inherits IO {
  main() : Object { {
    outInt(new Io.fG()).outInt(new Io.fg()).outInt(new MAIN.fg());
    outStr(new Io.typeName()).outStr(new MAIN.typeName()).outStr("\n");   # expect: 123IoMAIN
  } }
}
