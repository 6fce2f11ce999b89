# Names that mean something to Java, or to the runtime on the JVM, are names like any other.
class String { value : int <- 1; hashCode() : int { value } toString() : Str { "string " } }
class Class inherits String { getClass() : Class { this } clone() : Object { null } }
class System inherits Class {
  static : int <- 2;
  void : boolean <- true;
  wait() : int { static }
  notify() : boolean { void }
  finalize() : int { 3 }
  equals(super : Object) : boolean { isnull super }
}
class Launcher { main(public : Str) : Str { public } }
class Main inherits IO {
  main : System <- new System;
  run() : Str { new Launcher.main("\n") }
  main() : Object { {
    outStr(main.toString()).outInt(main.hashCode()).outInt(main.wait()).outInt(main.finalize());
    outBool(main.notify()).outBool(main.equals(main.clone()));
    outStr(main.copy().getClass().typeName()).outStr(run());  # expect: string 123truetrueSystem
  } }
}
