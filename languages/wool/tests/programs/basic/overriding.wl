class Main inherits IO {
  typeName() : Str { "Alias" }
  inStr() : Str { "made up" }
  main() : Object {
    any : Object <- this;
    {
      outStr(any.typeName()).outStr(" ").outStr(inStr()).outStr("\n");  # expect: Alias made up
      outInt(inInt()).outStr("\n");         # expect: 7
      abort();                              # runtime error: on an object of class `Main`
    }
  }
}
# input: +007
