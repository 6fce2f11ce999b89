package wool;

/** A run-time error for which the JVM has no exception of its own. */
final class _Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    _Failure(String message) {
        super(message);
    }
}
