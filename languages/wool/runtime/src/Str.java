package wool;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Wool's strings (8.3). Lengths and positions count Unicode characters, not Java's chars. */
public final class Str extends Object {
    /** The longest array that every JVM allows. */
    private static final int LONGEST = Integer.MAX_VALUE - 8;
    /** A shorter string gets no room in which to grow. */
    private static final int SHORTEST_WITH_ROOM = 32;
    private static final Map<String, Str> CONSTANTS = new HashMap<>();

    private final _Text text;
    private final int start;
    private final int length;

    public Str() {
        this(new int[0]);
    }

    Str(int[] characters) {
        this(new _Text(characters, 0, characters.length), 0, characters.length);
    }

    private Str(_Text text, int start, int length) {
        this.text = text;
        this.start = start;
        this.length = length;
    }

    /** The string for a constant of a class file, which is converted only once. */
    public static Str _constant(String constant) {
        Str known = CONSTANTS.get(constant);
        if (known == null) {
            int[] characters = new int[constant.codePointCount(0, constant.length())];
            for (int from = 0, to = 0; to < characters.length; to++) {
                characters[to] = constant.codePointAt(from);
                from += Character.charCount(characters[to]);
            }
            known = new Str(characters);
            CONSTANTS.put(constant, known);
        }
        return known;
    }

    public int length() {
        return length;
    }

    public Str concat(Str s) {
        if (s.length == 0 || length == 0) {
            return length == 0 ? s : this;
        }
        if (s.length > LONGEST - length) {
            throw new OutOfMemoryError();
        }
        int total = length + s.length;
        if (start + length == text.high && s.length <= text.characters.length - text.high) {
            s.copyTo(text, text.high);
            text.high += s.length;
            return new Str(text, start, total);
        }
        if (s.start == s.text.low && length <= s.text.low) {
            s.text.low -= length;
            copyTo(s.text, s.text.low);
            return new Str(s.text, s.text.low, total);
        }
        int room = total < SHORTEST_WITH_ROOM ? 0 : Math.min(total / 4, (LONGEST - total) / 2);
        _Text joined = new _Text(new int[room + total + room], room, room + total);
        copyTo(joined, room);
        s.copyTo(joined, room + length);
        return new Str(joined, room, total);
    }

    public Str substr(int i, int l) {
        if (i < 0 || l < 0 || l > length - i) {
            throw new _Failure(
                "`substr(" + i + ", " + l + ")` is out of range for a string of length " + length);
        }
        // A small part is copied, or it would keep the whole text alive.
        if (l < text.characters.length / 4) {
            return new Str(Arrays.copyOfRange(text.characters, start + i, start + i + l));
        }
        return new Str(text, start + i, l);
    }

    @Override
    public String toString() {
        return new String(text.characters, start, length);
    }

    int _characterAt(int position) {
        return text.characters[start + position];
    }

    @Override
    boolean _hasValueOf(Object other) {
        if (!(other instanceof Str) || ((Str) other).length != length) {
            return false;
        }
        for (int position = 0; position < length; position++) {
            if (((Str) other)._characterAt(position) != _characterAt(position)) {
                return false;
            }
        }
        return true;
    }

    private void copyTo(_Text target, int position) {
        System.arraycopy(text.characters, start, target.characters, position, length);
    }
}
