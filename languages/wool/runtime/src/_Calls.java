package wool;

/**
 * Counts the calls under way, so that a recursion fails at the same depth as on VROOM. The size of
 * the JVM's stack could not do that, since a frame shrinks when its method is compiled.
 */
public final class _Calls {
    static int limit = 1_000_000;
    private static int depth;

    private _Calls() {}

    public static void enter() {
        if (++depth > limit) {
            throw new StackOverflowError();
        }
    }

    public static void leave() {
        depth--;
    }

    /** How many calls had begun when the stack overflowed. */
    static int reached() {
        return Math.min(depth, limit);
    }
}
