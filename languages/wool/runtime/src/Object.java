package wool;

/**
 * The root of Wool's classes (8.1).
 *
 * <p>No name in a Wool program starts with an underscore. So each class or method that the runtime
 * adds to those of the manual has such a name, and no program can replace or override it.
 */
public class Object implements Cloneable {
    public Object() {}

    public Object abort() {
        throw new _Failure("`abort` was called on an object of class `" + _className() + "`");
    }

    public Str typeName() {
        return Str._constant(_className());
    }

    public final Object copy() {
        try {
            return (Object) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Wool's {@code =}, where both operands may be strings or boxes. */
    public static boolean _equal(Object one, Object other) {
        return one == other || (one != null && one._hasValueOf(other));
    }

    /** Whether {@code other}, which is not this very object, equals it all the same. */
    boolean _hasValueOf(Object other) {
        return false;
    }

    String _className() {
        return getClass().getName().substring("wool.".length());
    }
}
