package dev.remnant.cli;

import dev.remnant.fit.Backtest;
import dev.remnant.fit.BacktestJson;
import dev.remnant.fit.BacktestReport;
import dev.remnant.fit.BacktestText;
import dev.remnant.fit.Life;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.input.AssetRegister;
import dev.remnant.input.TextFile;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        sortOptions = false,
        description =
                "Scores forecasts against what the histories went on to do. Each part is forecast with parameters fitted to the others.",
        footer = {"%nExample:", "  remnant backtest --fleet fleet.yaml --html report.html inspections.csv"})
final class BacktestCommand implements Runnable {
    @Mixin
    private Console console = new Console();

    @Mixin
    private FleetOption fleetOption = new FleetOption();

    @Option(names = "--type", paramLabel = "NAME", description = "Scores only this type.")
    private @Nullable String typeName;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "Fits N times, each without 1/N of the parts, instead of once for each part.")
    private @Nullable Integer folds;

    @Option(names = "--no-fit", description = "Scores the fleet file as it is.")
    private boolean noFit;

    @Option(names = "--json", description = "Prints JSON instead of tables.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also writes a report with plots.")
    private @Nullable Path html;

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public void run() {
        if (folds != null && (noFit || folds < 2)) {
            throw new BadInput(
                    "--folds: " + (noFit ? "has no meaning with --no-fit; leave one out" : "must be 2 or more"));
        }
        int rounds = noFit ? Backtest.NO_FIT : folds == null ? Backtest.LEAVE_ONE_OUT : folds;
        String yaml = TextFile.read(fleetOption.path());
        Fleet fleet = AssetRegister.fleet(yaml, fleetOption.path());
        Collection<PartType> types =
                typeName == null ? fleet.types().values() : List.of(LifeFiles.type(fleet, typeName));
        Map<String, List<Life>> lives = LifeFiles.read(files, fleet, console.err());
        List<Backtest> backtests = new ArrayList<>();
        for (PartType type : types) {
            List<Life> own = lives.get(type.name());
            for (NamedMechanism named : type.mechanisms().values()) {
                if (own != null && LifeFiles.takesReadings(named)) {
                    String name = type.name() + ", " + named.name();
                    Backtest backtest;
                    try (Progress progress = new Progress(name, console.err())) {
                        backtest = Backtest.run(yaml, fleet, type, named, own, rounds, progress::show);
                    }
                    if (backtest == null) {
                        console.err().println(name + ": not scored, as no part's readings reach the limit.");
                    } else {
                        backtests.add(backtest);
                    }
                }
            }
        }
        if (backtests.isEmpty()) {
            throw new BadInput(
                    "nothing to score; a backtest needs parts whose readings go on until they reach the limit");
        }
        if (json) {
            console.out().println(BacktestJson.of(backtests));
        } else {
            BacktestText.print(backtests, console.out());
        }
        if (html != null) {
            try {
                Files.writeString(html, BacktestReport.of(backtests));
            } catch (IOException e) {
                throw new BadInput("--html: cannot write " + Words.quote(html.toString())
                        + "; check that its folder exists and may be written to");
            }
        }
    }
}
