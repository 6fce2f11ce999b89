package wool;

/**
 * The characters that some strings share, with room on both sides.
 *
 * <pre>free ... | used, from low to high | free ...</pre>
 *
 * <p>A string that reaches an edge of the used part grows into the room beyond. No older string
 * covers that room, so each stays as it was, and a long string is built in linear time.
 */
final class _Text {
    /** Code points, so that a position in a string is an index here. */
    final int[] characters;
    int low;
    int high;

    _Text(int[] characters, int low, int high) {
        this.characters = characters;
        this.low = low;
        this.high = high;
    }
}
