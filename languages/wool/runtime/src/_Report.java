package wool;

import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Words a run-time error as VROOM does, with the calls of the Wool program that led to it. */
final class _Report {
    private static final int SHOWN_CALLS = 16;

    private _Report() {}

    /** Whether the output's reader has gone, as {@code head} does. That is no failure. */
    static boolean isClosedPipe(Throwable failure) {
        return failure instanceof UncheckedIOException && "Broken pipe".equals(failure.getCause().getMessage());
    }

    static void print(Throwable failure) {
        StringBuilder report = new StringBuilder("error: " + message(failure) + "\n");
        List<StackTraceElement> calls = calls(failure);
        if (!calls.isEmpty()) {
            report.append(" --> " + place(calls.get(0)) + "\n  = note: calls, innermost first:\n");
        }
        for (StackTraceElement call : calls.subList(0, Math.min(calls.size(), SHOWN_CALLS))) {
            String owner = call.getClassName().substring("wool.".length());
            String method = call.getMethodName().replace("<init>", "new");
            report.append("            " + owner + "." + method + " at " + place(call) + "\n");
        }
        if (calls.size() > SHOWN_CALLS) {
            report.append("            ...\n");
        }
        if (failure instanceof OutOfMemoryError) {
            report.append("  = help: `java -Xmx` raises the limit\n");
        } else if (failure instanceof StackOverflowError && _Calls.reached() == _Calls.limit) {
            report.append("  = help: if the recursion does end, `java -Dwool.maxCallDepth=CALLS` raises the limit\n");
        }
        byte[] bytes = report.toString().getBytes(StandardCharsets.UTF_8);
        System.err.write(bytes, 0, bytes.length);
        System.err.flush();
    }

    private static String message(Throwable failure) {
        if (failure instanceof _Failure) {
            return failure.getMessage();
        } else if (failure instanceof NullPointerException) {
            return "null reference";
        } else if (failure instanceof ArithmeticException) {
            return "division by zero";
        } else if (failure instanceof StackOverflowError) {
            return "stack overflow: calls nest more than " + _Calls.reached() + " deep";
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory: the heap is limited to " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB";
        } else if (failure instanceof UncheckedIOException) {
            return "input or output failed: " + failure.getCause().getMessage();
        }
        return "the JVM cannot run the program: " + failure;
    }

    /** The calls of the program's own methods, innermost first. */
    private static List<StackTraceElement> calls(Throwable failure) {
        List<StackTraceElement> calls = new ArrayList<>();
        for (StackTraceElement call : failure.getStackTrace()) {
            if (call.getFileName() != null && call.getFileName().endsWith(".wl")) {
                calls.add(call);
            }
        }
        // An overflow is shown at the call for which there was no room, not inside that call.
        if (failure instanceof StackOverflowError && !calls.isEmpty()) {
            calls.remove(0);
        }
        return calls;
    }

    private static String place(StackTraceElement call) {
        return call.getFileName() + (call.getLineNumber() > 0 ? ":" + call.getLineNumber() : "");
    }
}
