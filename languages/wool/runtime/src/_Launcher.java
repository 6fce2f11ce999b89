package wool;

import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;

/** Runs a program on a stack that is deep enough. Each static {@code main} calls this. */
public final class _Launcher implements Runnable {
    private static final String MAX_CALL_DEPTH = "wool.maxCallDepth";
    private static final int WRONG_USAGE = 2;
    private static final int RUNTIME_ERROR = 70;
    /** As on VROOM. Only the pages in use take memory. */
    private static final long STACK_BYTES = 1L << 30;
    private static final long SMALLEST_STACK_BYTES = 1L << 22;

    private final Class<?> program;
    private Throwable failure;

    private _Launcher(Class<?> program) {
        this.program = program;
    }

    /** Makes an object of the class, and calls its {@code main()}. */
    public static void start(Class<?> program) throws InterruptedException {
        readCallLimit();
        // A person sees each line as it is printed; a file or a pipe gets large blocks.
        _Output.mayWait = System.console() == null;
        _Launcher launcher = new _Launcher(program);
        launcher.startThread(STACK_BYTES).join();
        try {
            _Output.flush();
        } catch (UncheckedIOException error) {
            launcher.failure = launcher.failure == null ? error : launcher.failure;
        }
        if (launcher.failure != null && !_Report.isClosedPipe(launcher.failure)) {
            _Report.print(launcher.failure);
            System.exit(RUNTIME_ERROR);
        }
    }

    @Override
    public void run() {
        try {
            program.getMethod("main").invoke(program.getConstructor().newInstance());
        } catch (InvocationTargetException wrapped) {
            failure = wrapped.getCause();
        } catch (ReflectiveOperationException | Error error) {
            failure = error;
        }
    }

    /** Where the system refuses so large a stack, half of it is tried. */
    private Thread startThread(long stackBytes) {
        try {
            Thread thread = new Thread(null, this, "wool", stackBytes);
            thread.start();
            return thread;
        } catch (OutOfMemoryError refusal) {
            if (stackBytes <= SMALLEST_STACK_BYTES) {
                throw refusal;
            }
            return startThread(stackBytes / 2);
        }
    }

    private static void readCallLimit() {
        String limit = System.getProperty(MAX_CALL_DEPTH);
        if (limit == null) {
            return;
        }
        if (!limit.matches("[0-9]{1,9}")) {
            System.err.println("error: `" + MAX_CALL_DEPTH + "` must be a number of up to nine digits");
            System.exit(WRONG_USAGE);
        }
        _Calls.limit = Integer.parseInt(limit);
    }
}
