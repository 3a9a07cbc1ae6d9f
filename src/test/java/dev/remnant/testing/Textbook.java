package dev.remnant.testing;

import dev.remnant.signal.Rainflow;
import java.util.Arrays;

/** Four-point rainflow counting as the textbook has it: the tests' reference, and the benchmark's contender. */
public final class Textbook {
    private Textbook() {}

    /** Finds the turning points, takes out each range that its neighbours enclose, and gives the rest as halves. */
    public static void count(double[] signal, Rainflow.Sink sink) {
        double[] stack = new double[16];
        int n = 0;
        double rise = 0;
        for (int i = 0; i < signal.length; i++) {
            boolean last = i == signal.length - 1;
            double next = last ? 0 : signal[i + 1] - signal[i];
            if (!last && next == 0) {
                continue;
            }
            boolean turns = n == 0 || last || (rise > 0) != (next > 0);
            rise = next;
            if (!turns) {
                continue;
            }
            if (n == stack.length) {
                stack = Arrays.copyOf(stack, 2 * n);
            }
            stack[n++] = signal[i];
            while (n >= 4) {
                double inner = Math.abs(stack[n - 2] - stack[n - 3]);
                if (inner > Math.abs(stack[n - 3] - stack[n - 4]) || inner > Math.abs(stack[n - 1] - stack[n - 2])) {
                    break;
                }
                sink.cycle(inner, (stack[n - 2] + stack[n - 3]) / 2, 1);
                stack[n - 3] = stack[n - 1];
                n -= 2;
            }
        }
        for (int i = 1; i < n; i++) {
            sink.cycle(Math.abs(stack[i] - stack[i - 1]), (stack[i] + stack[i - 1]) / 2, 0.5);
        }
    }
}
