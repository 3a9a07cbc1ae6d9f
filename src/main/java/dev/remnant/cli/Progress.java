package dev.remnant.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on a terminal. Anywhere else it shows nothing, as a log is no place for one. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;

    Progress(String task, PrintWriter err) {
        this.err = err;
        bar = onTerminal()
                ? new ProgressBarBuilder()
                        .setTaskName(task.substring(0, Math.min(24, task.length())))
                        .setInitialMax(100)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build()
                : null;
    }

    /** Java 17 tells only whether input and output both are a terminal; Linux also tells of standard error alone. */
    private static boolean onTerminal() {
        try {
            return Path.of("/proc/self/fd/2").toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return !Files.isDirectory(Path.of("/proc/self")) && hasConsole();
        }
    }

    @SuppressWarnings(
            "SystemConsoleNull") // From Java 22 to 24 there is always one, and the bar is then shown too often.
    private static boolean hasConsole() {
        return System.console() != null;
    }

    private void draw(String line) {
        err.print("\r" + line);
        err.flush();
    }

    /** Shows that share as done. */
    void show(double share) {
        if (bar != null) {
            bar.stepTo(Math.round(100 * share));
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH) + "\r");
        }
    }
}
