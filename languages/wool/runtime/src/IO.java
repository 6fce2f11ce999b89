package wool;

import java.util.Locale;

/** Input and output (8.2). Both are UTF-8, whatever the locale. */
public class IO extends Object {
    /** How many characters of a numeral a message shows. */
    private static final int LONGEST_QUOTE = 80;

    public IO() {}

    public final IO outStr(Str x) {
        _Output.print(x);
        return this;
    }

    public final IO outInt(int x) {
        _Output.printAscii(Integer.toString(x));
        return this;
    }

    public final IO outBool(boolean x) {
        _Output.printAscii(Boolean.toString(x));
        return this;
    }

    public Str inStr() {
        return _Input.line();
    }

    public int inInt() {
        String numeral = _Input.numeral();
        if (numeral.isEmpty() && _Input.isAtEnd()) {
            throw new _Failure("expected a number, but the input has ended");
        }
        try {
            int number = Integer.parseInt(numeral);
            _Input.line();
            return number;
        } catch (NumberFormatException refusal) {
            throw new _Failure("\"" + _abridge(numeral) + "\" is not a 32-bit integer");
        }
    }

    public boolean inBool() {
        String word = _Input.word();
        if (word.isEmpty()) {
            throw new _Failure("expected a value, but the input has ended");
        }
        _Input.skipBlankEndOfLine();
        String lowercase = word.toLowerCase(Locale.ROOT);
        if (!lowercase.equals("true") && !lowercase.equals("false")) {
            throw new _Failure("\"" + word + "\" is neither `true` nor `false`");
        }
        return lowercase.equals("true");
    }

    private static String _abridge(String text) {
        if (text.length() <= LONGEST_QUOTE) {
            return text;
        }
        int half = LONGEST_QUOTE / 2;
        return text.substring(0, half) + "…" + text.substring(text.length() - half);
    }
}
