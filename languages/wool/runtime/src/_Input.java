package wool;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Standard input, read as VROOM reads it. Bytes that are not UTF-8 become U+FFFD, and a byte-order
 * mark at the start is dropped. Java's own decoder would replace some such bytes differently.
 */
final class _Input {
    private static final int END = -1;
    private static final int UNREAD = -2;
    private static final int REPLACEMENT = 0xFFFD;
    private static final int BYTE_ORDER_MARK = 0xFEFF;
    private static final String WHITE_SPACE = " \t\n\f\r";

    private static final byte[] BUFFER = new byte[1 << 13];
    private static int position;
    /** How many bytes the buffer holds, or END. */
    private static int filled;
    /** The character that has been decoded but not yet taken. */
    private static int next = UNREAD;
    private static boolean hasStarted;

    private _Input() {}

    static boolean isAtEnd() {
        return peek() == END;
    }

    /** The next line without its LF or CRLF; empty at the end of the input. */
    static Str line() {
        int[] line = new int[16];
        int length = 0;
        for (int character = take(); character != END && character != '\n'; character = take()) {
            if (length == line.length) {
                line = Arrays.copyOf(line, (int) Math.min(2L * length, Integer.MAX_VALUE));
            }
            line[length++] = character;
        }
        return new Str(Arrays.copyOf(line, length > 0 && line[length - 1] == '\r' ? length - 1 : length));
    }

    /** The next run of characters that are not white space; empty if there is none. */
    static String word() {
        skip(WHITE_SPACE);
        StringBuilder word = new StringBuilder();
        while (!isAtEnd() && !isNextOneOf(WHITE_SPACE)) {
            word.appendCodePoint(take());
        }
        return word.toString();
    }

    /** The sign and digits that follow any white space. */
    static String numeral() {
        skip(WHITE_SPACE);
        StringBuilder numeral = new StringBuilder();
        if (isNextOneOf("+-")) {
            numeral.appendCodePoint(take());
        }
        while (isNextOneOf("0123456789")) {
            numeral.appendCodePoint(take());
        }
        return numeral.toString();
    }

    /** Goes no further than the line, or the program would wait for the next thing to be typed. */
    static void skipBlankEndOfLine() {
        skip(" \t\r");
        if (peek() == '\n') {
            take();
        }
    }

    private static void skip(String characters) {
        while (isNextOneOf(characters)) {
            take();
        }
    }

    private static boolean isNextOneOf(String characters) {
        return !isAtEnd() && characters.indexOf(peek()) >= 0;
    }

    private static int take() {
        int character = peek();
        next = UNREAD;
        return character;
    }

    private static int peek() {
        if (next == UNREAD) {
            next = decode();
            if (!hasStarted && next == BYTE_ORDER_MARK) {
                next = decode();
            }
            hasStarted = true;
        }
        return next;
    }

    private static int decode() {
        int first = peekByte();
        if (first == END) {
            return END;
        }
        position++;
        if (first < 0xC2 || first > 0xF4) {
            return first < 0x80 ? first : REPLACEMENT;
        }
        int further = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        // The second byte's range rules out overlong forms, surrogates, and all past U+10FFFF.
        int lowest = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
        int highest = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
        int character = first & 0x3F >> further;
        for (; further > 0; further--) {
            int following = peekByte();
            if (following < lowest || following > highest) {
                return REPLACEMENT;
            }
            position++;
            character = character << 6 | following & 0x3F;
            lowest = 0x80;
            highest = 0xBF;
        }
        return character;
    }

    private static int peekByte() {
        while (position == filled) {
            // A prompt must show before the program waits.
            _Output.flush();
            try {
                filled = System.in.read(BUFFER);
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
            position = 0;
        }
        return filled == END ? END : BUFFER[position] & 0xFF;
    }
}
