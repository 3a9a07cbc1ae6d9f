package dev.remnant.cli;

import dev.remnant.config.Setting;
import dev.remnant.config.YamlEdit;
import dev.remnant.fit.Life;
import dev.remnant.fit.MechanismFit;
import dev.remnant.fit.SnFit;
import dev.remnant.fit.SnTable;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.NamedMechanism;
import dev.remnant.fleet.PartType;
import dev.remnant.input.AssetRegister;
import dev.remnant.input.TextFile;
import dev.remnant.text.BadInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        sortOptions = false,
        description =
                "Prints the fleet file with a type's parameters and scatter fitted to the histories of its parts.",
        footer = {
            "%nExamples:",
            "  remnant fit --fleet fleet.yaml --type share inspections.csv > fitted.yaml",
            "  remnant fit --sn --fleet fleet.yaml --type boom tests.csv > fitted.yaml",
            "  remnant fit --sn tests.csv"
        })
final class Fit implements Runnable {
    @Mixin
    private Console console = new Console();

    @Mixin
    private FleetOption fleetOption = new FleetOption();

    @Option(names = "--type", paramLabel = "NAME", description = "The type to fit.")
    private @Nullable String typeName;

    @Option(names = "--mechanism", paramLabel = "NAME", description = "Fits only this one of its mechanisms.")
    private @Nullable String mechanism;

    @Option(
            names = "--sn",
            description =
                    "Fits an S-N curve instead, to tables of fatigue tests with the columns range (or amplitude), cycles and runout. Without --type it prints only the curve.")
    private boolean sn;

    @Mixin
    private FileOptions files = new FileOptions();

    @Override
    public void run() {
        if (sn && typeName == null) {
            SnFit fit = curve();
            console.out().println("curve: " + fit.curve() + "\nscatter: " + fit.scatter());
            return;
        }
        String source = fleetOption.path().toString();
        String yaml = TextFile.read(fleetOption.path());
        Fleet fleet = AssetRegister.fleet(yaml, fleetOption.path());
        if (typeName == null) {
            throw new BadInput("--type: is missing; " + "use one of: "
                    + String.join(", ", fleet.types().keySet()));
        }
        PartType type = LifeFiles.type(fleet, typeName);
        String fitted = sn ? withCurve(yaml, type) : withHistories(yaml, fleet, type);
        // Data can lead to a parameter that the model does not take, and then there is nothing fit to print.
        fleet.edited(fitted, "the fitted " + source);
        console.out().print(fitted.endsWith("\n") ? fitted : fitted + "\n");
        console.out().flush();
    }

    private String withHistories(String yaml, Fleet fleet, PartType type) {
        List<Life> lives = LifeFiles.read(files, fleet, console.err()).getOrDefault(type.name(), List.of());
        String fitted = yaml;
        List<String> left = new ArrayList<>();
        List<NamedMechanism> mechanisms = new ArrayList<>(LifeFiles.mechanisms(type, mechanism));
        // Wear first, so that what it thins is fitted to the thinning as learned.
        mechanisms.sort(Comparator.comparing(named -> named.mechanism().wear() == null));
        for (NamedMechanism named : mechanisms) {
            MechanismFit fit =
                    LifeFiles.takesReadings(named) ? new MechanismFit(fitted, fleet, type.name(), named, lives) : null;
            MechanismFit.Result result = fit == null ? null : fit.fit(life -> true);
            if (result == null) {
                left.add(
                        fit != null
                                ? fit.lack()
                                : named.name()
                                        + ": takes no readings, so histories say nothing of it; an S-N curve is fitted to tests, with --sn.");
            } else {
                result.notes().forEach(console.err()::println);
                fitted = result.applyTo(fitted);
            }
        }
        if (left.size() == mechanisms.size()) {
            throw new BadInput(String.join("\n", left));
        }
        left.forEach(console.err()::println);
        return fitted;
    }

    private String withCurve(String yaml, PartType type) {
        Setting listed = Setting.parse(yaml, "").get("types").get(type.name()).get("mechanisms");
        List<String> names = LifeFiles.mechanisms(type, mechanism).stream()
                .map(NamedMechanism::name)
                .filter(name -> listed.get(name).has("curve"))
                .toList();
        if (names.size() != 1) {
            throw new BadInput(
                    names.isEmpty()
                            ? "--sn: no such mechanism of this type has an S-N curve; leave out --type to print the curve alone"
                            : "--mechanism: is missing, and several have a curve; use one of: "
                                    + String.join(", ", names));
        }
        SnFit fit = curve();
        String edited =
                YamlEdit.set(yaml, List.of("types", type.name(), "mechanisms", names.get(0), "curve"), fit.curve());
        return YamlEdit.set(
                edited, List.of("types", type.name(), "mechanisms", names.get(0), "scatter"), fit.scatter());
    }

    private SnFit curve() {
        SnFit fit = SnFit.of(files.paths().stream()
                .flatMap(file -> SnTable.read(file, files.options()).stream())
                .toList());
        fit.notes().forEach(console.err()::println);
        return fit;
    }
}
