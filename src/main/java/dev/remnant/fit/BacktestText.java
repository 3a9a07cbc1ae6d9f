package dev.remnant.fit;

import dev.remnant.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A backtest's results as rows and sentences, for the terminal and the report alike. */
public final class BacktestText {
    static final List<String> HEADINGS = List.of(
            "Life spent",
            "Forecasts",
            "Error",
            "Band held",
            "Band width",
            "Within 20 %",
            "Line's error",
            "Fleet mean's error");

    static final String LEGEND =
            "Error is the mean of |p50 - true| / true remaining life, and the band's width is the median of"
                    + " (p95 - p05) / true. The line runs through the last four readings; the fleet mean is what the other parts"
                    + " lasted from the same size.";

    private BacktestText() {}

    public static void print(List<Backtest> backtests, PrintWriter out) {
        for (Backtest backtest : backtests) {
            out.println(title(backtest) + ". " + subtitle(backtest));
            out.println();
            out.println(line(HEADINGS));
            rows(backtest).forEach(row -> out.println(line(row)));
            out.println();
            notices(backtest).forEach(out::println);
            out.println();
        }
        out.println(LEGEND.replace(" The line", "\nThe line"));
    }

    private static String line(List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> " "
                                .repeat(Math.max(
                                        0,
                                        HEADINGS.get(i).length()
                                                + (i == 2 ? 3 : 0)
                                                - cells.get(i).length()))
                        + cells.get(i))
                .collect(Collectors.joining("  "));
    }

    static String title(Backtest backtest) {
        return backtest.type() + ", " + backtest.mechanism();
    }

    static String subtitle(Backtest backtest) {
        int missing = backtest.overall().missing();
        return "Parts scored: " + backtest.trials().size() + ", by " + backtest.method() + "."
                + (backtest.unfailed() > 0
                        ? " Not scored, as they have not reached the limit: " + backtest.unfailed() + "."
                        : "")
                + (missing > 0 ? " Times that there was no forecast: " + missing + "." : "");
    }

    static List<List<String>> rows(Backtest backtest) {
        List<List<String>> rows = new ArrayList<>();
        Score.SHARES.forEach(share -> rows.add(row(Math.round(100 * share) + " %", backtest.at(share))));
        rows.add(row("all", backtest.overall()));
        return rows;
    }

    private static List<String> row(String name, Score score) {
        return Stream.concat(
                        Stream.of(name, Integer.toString(score.forecasts())),
                        DoubleStream.of(
                                        score.error(),
                                        score.held(),
                                        score.width(),
                                        score.accurate(),
                                        score.lineError(),
                                        score.fleetMeanError())
                                .mapToObj(share -> Double.isFinite(share)
                                        ? String.format(Locale.ROOT, "%.1f %%", 100 * share)
                                        : "-"))
                .toList();
    }

    static List<String> notices(Backtest backtest) {
        List<String> sentences = new ArrayList<>();
        String unit = " " + backtest.unit();
        backtest.notices()
                .forEach((severity, notice) -> sentences.add(
                        "The " + severity + " alert, set at " + Words.number(notice.threshold()) + unit + ", "
                                + (notice.missed() == backtest.trials().size()
                                        ? "never came before the end."
                                        : "came a median of " + Words.number(notice.median()) + unit
                                                + " before the end, and at least " + Words.number(notice.least()) + unit
                                                + ". Parts that got none in time: " + notice.missed() + ".")));
        return sentences.isEmpty()
                ? List.of("The type sets no alerts, so there is no warning time to give.")
                : sentences;
    }
}
