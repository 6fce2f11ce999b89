package wool;

/** Holds an {@code int} or a {@code boolean} where an {@code Object} is wanted. */
public final class _Box extends Object {
    private final boolean isBoolean;
    private final int value;

    private _Box(boolean isBoolean, int value) {
        this.isBoolean = isBoolean;
        this.value = value;
    }

    public static Object of(int value) {
        return new _Box(false, value);
    }

    public static Object of(boolean value) {
        return new _Box(true, value ? 1 : 0);
    }

    /** The content of an object that is known to be a box. To the JVM a boolean is 0 or 1. */
    public static int open(Object box) {
        return ((_Box) box).value;
    }

    @Override
    boolean _hasValueOf(Object other) {
        return other instanceof _Box && ((_Box) other).isBoolean == isBoolean && open(other) == value;
    }

    @Override
    String _className() {
        return isBoolean ? "boolean" : "int";
    }
}
