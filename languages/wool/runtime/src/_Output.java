package wool;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Standard output. {@code System.out} would follow the locale, and hide a failure to write. */
final class _Output {
    private static final FileOutputStream STREAM = new FileOutputStream(FileDescriptor.out);
    private static final byte[] BUFFER = new byte[1 << 15];
    private static final int LONGEST_CHARACTER = 4;
    private static int filled;

    /** Whether output may wait in the buffer. Whoever sets this must flush at the end. */
    static boolean mayWait;

    private _Output() {}

    static void print(Str text) {
        for (int position = 0; position < text.length(); position++) {
            encode(text._characterAt(position));
        }
        finishPrint();
    }

    static void printAscii(String text) {
        for (int position = 0; position < text.length(); position++) {
            encode(text.charAt(position));
        }
        finishPrint();
    }

    static void flush() {
        int count = filled;
        filled = 0;
        try {
            STREAM.write(BUFFER, 0, count);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static void finishPrint() {
        if (!mayWait) {
            flush();
        }
    }

    /** In UTF-8 the first byte's high bits give the length, and each further byte holds six bits. */
    private static void encode(int character) {
        if (filled > BUFFER.length - LONGEST_CHARACTER) {
            flush();
        }
        if (character < 0x80) {
            BUFFER[filled++] = (byte) character;
            return;
        }
        int further = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
        BUFFER[filled++] = (byte) (0xFF80 >> further | character >> 6 * further);
        while (further-- > 0) {
            BUFFER[filled++] = (byte) (0x80 | character >> 6 * further & 0x3F);
        }
    }
}
