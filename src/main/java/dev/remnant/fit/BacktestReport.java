package dev.remnant.fit;

import dev.remnant.status.Remaining;
import dev.remnant.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** A backtest as one HTML file with its plots, which needs no script and fetches nothing. */
public final class BacktestReport {
    private static final int MOST_PLOTS = 120;

    // A plot's frame, in its own units.
    private static final int LEFT = 52;
    private static final int TOP = 8;
    private static final int WIDTH = 220;
    private static final int HEIGHT = 140;

    /** A plot is this many times as high as the life is long. */
    private static final double HEADROOM = 1.5;

    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Remnant backtest</title>
            <style>
            :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
            body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; display: block; overflow-x: auto }
            th, td { padding: .3rem .9rem; text-align: right; border-bottom: 1px solid #8884; white-space: nowrap }
            tbody tr:last-child { font-weight: 600 }
            .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr)); gap: 1rem }
            figure { margin: 0 } figcaption { font-weight: 600; overflow-wrap: anywhere }
            text { font-size: 10px; fill: currentColor } polyline { fill: none }
            .frame { fill: none; stroke: #8888 } .band { fill: #2a7de140 } .median { stroke: #2a7de1; stroke-width: 1.8 }
            .truth { stroke: currentColor; stroke-dasharray: 4 3 } .cone { fill: #8882 }
            </style>
            <h1>Backtest</h1>
            """;

    private BacktestReport() {}

    public static String of(List<Backtest> backtests) {
        StringBuilder html = new StringBuilder(HEAD).append(element("p", BacktestText.LEGEND));
        for (Backtest backtest : backtests) {
            html.append(element("h2", BacktestText.title(backtest)));
            html.append(element("p", BacktestText.subtitle(backtest)));
            html.append("<table><thead>")
                    .append(row("th", BacktestText.HEADINGS))
                    .append("</thead><tbody>");
            BacktestText.rows(backtest).forEach(cells -> html.append(row("td", cells)));
            html.append("</tbody></table>\n");
            BacktestText.notices(backtest).forEach(sentence -> html.append(element("p", sentence)));
            html.append(element(
                    "p",
                    "Each plot shows one part's remaining life over its usage, in " + backtest.unit()
                            + ". The dashed line is the truth, and the grey cone lies within 20 % of it. The solid line is the median"
                            + " that was forecast, in its 5 to 95 % band."
                            + (backtest.trials().size() > MOST_PLOTS
                                    ? " The first " + MOST_PLOTS + " parts are shown."
                                    : "")));
            html.append("<div class=\"plots\">\n");
            backtest.trials().stream().limit(MOST_PLOTS).forEach(trial -> html.append(plot(trial)));
            html.append("</div>\n");
        }
        return html.append("</html>\n").toString();
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + StringEscapeUtils.escapeHtml4(text) + "</" + tag + ">\n";
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private static String plot(Trial trial) {
        double life = trial.failedAt();
        List<String> median = new ArrayList<>();
        Deque<String> band = new ArrayDeque<>();
        for (Trial.Forecast forecast : trial.forecasts()) {
            Remaining remaining = forecast.remaining();
            if (remaining.finite()) {
                median.add(point(forecast.usage() / life, remaining.p50() / life));
                band.addFirst(point(forecast.usage() / life, remaining.p95() / life));
                band.addLast(point(forecast.usage() / life, remaining.p05() / life));
            }
        }
        String end = Words.number(life);
        return "<figure>" + element("figcaption", trial.name())
                + "<svg viewBox=\"0 0 280 168\" role=\"img\" aria-label=\"Forecast and true remaining life\">"
                + shape("polygon", "cone", List.of(point(0, 1 + Score.ALPHA), point(1, 0), point(0, 1 - Score.ALPHA)))
                + shape("polygon", "band", band)
                + shape("polyline", "truth", List.of(point(0, 1), point(1, 0)))
                + shape("polyline", "median", median)
                + shape("polygon", "frame", List.of(point(0, 0), point(1, 0), point(1, HEADROOM), point(0, HEADROOM)))
                + label(LEFT - 4, TOP + HEIGHT + 12, "0")
                + label(LEFT - 4, (int) (TOP + HEIGHT * (1 - 1 / HEADROOM)) + 3, end)
                + label(LEFT + WIDTH, TOP + HEIGHT + 12, end)
                + "</svg></figure>\n";
    }

    /** Both as shares of the life. */
    private static String point(double usage, double remaining) {
        return String.format(
                Locale.ROOT, "%.1f,%.1f", LEFT + WIDTH * usage, TOP + HEIGHT * (1 - Math.min(1, remaining / HEADROOM)));
    }

    private static String shape(String tag, String style, Collection<String> points) {
        return "<" + tag + " class=\"" + style + "\" points=\"" + String.join(" ", points) + "\"/>";
    }

    private static String label(int x, int y, String text) {
        return "<text x=\"" + x + "\" y=\"" + y + "\" text-anchor=\"end\">" + text + "</text>";
    }
}
