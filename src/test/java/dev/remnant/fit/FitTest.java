package dev.remnant.fit;

import static dev.remnant.testing.Run.remnant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.config.Setting;
import dev.remnant.engine.Part;
import dev.remnant.event.Header;
import dev.remnant.fleet.FleetFile;
import dev.remnant.prognosis.Simulated;
import dev.remnant.prognosis.Simulated.Spread;
import dev.remnant.prognosis.Simulated.Truth;
import dev.remnant.testing.Run;
import dev.remnant.units.Quantity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code fit} and {@code backtest} on simulated fleets. */
class FitTest {
    private static final String WEAR = "{model: wear, limit: 10 mm, rate: %s mm/h}";
    private static final String CRACK =
            "{model: crack-growth, geometry: constant, factor: 1.12, initial_length: 2 mm, critical_length: 30 mm,"
                    + " law: {name: paris, c: %s, m: %s, length_unit: m}, load: {duty: {range: 100 MPa, cycles_per_unit: 1000}}}";
    private static final Spread SPREAD = new Spread(0.25, 0.1, 0.3, 0.02, 0);

    @TempDir
    Path folder;

    private final Random random = new Random(11);

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path fleet(String mechanism) throws IOException {
        return write(
                "fleet.yaml",
                "version: 1\ntypes:\n  t:\n    clock: h # engine hours\n    alerts: {warning: 200}\n    mechanisms:\n      m: "
                        + mechanism + "\ncomponents: [{match: '*', type: t}]\n");
    }

    /** Each part is read that many times in a nominal life, until it fails or has done that share of one. */
    private Path histories(Simulated parts, int count, int readings, double noise, double until) throws IOException {
        boolean crack = parts.start() > 0;
        StringBuilder csv = new StringBuilder("component,event,usage," + (crack ? "length" : "depth") + "\n");
        double nominal = parts.nominalLife();
        for (int i = 0; i < count; i++) {
            Truth truth = parts.grow(random);
            double size = 0;
            for (int k = 1; size < parts.limit() && k <= until * readings; k++) {
                // A crack is not left to run far past its limit: the last reading finds it there.
                double usage = crack && nominal * k / readings >= truth.life() ? truth.life() : nominal * k / readings;
                size = usage == truth.life()
                        ? parts.limit()
                        : Math.max(0.01, truth.sizeAt(usage) + noise * random.nextGaussian());
                csv.append("p" + i + (crack ? ",crack_reading," : ",wear_reading,") + usage + "," + size + "\n");
            }
        }
        return write("histories.csv", csv.toString());
    }

    private static Setting fitted(Run run) {
        assertThat(run.code()).as(run.err()).isZero();
        return Setting.parse(run.out(), "fitted")
                .get("types")
                .get("t")
                .get("mechanisms")
                .get("m");
    }

    private static double number(Setting setting) {
        return setting.as(Quantity::parse).value();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1})
    void learnsRateScatterAndNoiseFromPartsThatHaveNotFailedAndARateTenTimesOff(double rate) throws IOException {
        Path histories = histories(Simulated.wear(depth -> 0.01, 10, SPREAD), 60, 20, 0.1, 0.4);
        Run run = remnant("fit", "--fleet", fleet(WEAR.formatted(rate)), "--type", "t", histories);
        Setting fitted = fitted(run);

        assertThat(number(fitted.get("rate"))).isCloseTo(0.01, withinPercentage(10));
        assertThat(Math.hypot(
                        number(fitted.get("scatter").get("rate")),
                        number(fitted.get("scatter").get("drift"))))
                .isCloseTo(0.27, withinPercentage(25));
        assertThat(number(fitted.get("scatter").get("reading"))).isCloseTo(0.1, withinPercentage(20));
        assertThat(run.out()).contains("# engine hours");
        assertThat(run.err()).contains("60 parts, of which 0 reached the limit");
    }

    @Test
    void learnsACracksConstantsFromWrongOnes() throws IOException {
        Simulated parts = Simulated.crack(3e-12, 3.6, 2, 30, SPREAD);
        Run run = remnant(
                "fit", "--fleet", fleet(CRACK.formatted(1e-10, 2.8)), "--type", "t", histories(parts, 30, 15, 0.05, 9));

        assertThat(number(fitted(run).get("law").get("m"))).isCloseTo(3.6, within(0.2));
        assertThat(new Part(FleetFile.parse(run.out(), "fitted").require("new"))
                        .status(Header.NO_TIME)
                        .remaining()
                        .nominal())
                .isCloseTo(parts.nominalLife(), withinPercentage(12));
    }

    @Test
    void learnsARunningInThatTheLawMisses() throws IOException {
        Simulated parts = Simulated.wear(depth -> 0.01 * (1 + 4 * Math.exp(-depth / 1.5)), 10, SPREAD);
        Run run =
                remnant("fit", "--fleet", fleet(WEAR.formatted(0.01)), "--type", "t", histories(parts, 15, 13, 0.1, 9));
        List<Setting> shape = fitted(run).get("scatter").get("shape").items();

        assertThat(number(shape.get(0).items().get(1))
                        / number(shape.get(shape.size() - 1).items().get(1)))
                .isBetween(3.0, 6.0);
    }

    @Test
    void aFittedFileCanBeFittedAgain() throws IOException {
        Path histories = histories(Simulated.wear(depth -> 0.01, 10, SPREAD), 10, 8, 0.1, 9);
        Run first = remnant("fit", "--fleet", fleet(WEAR.formatted(0.03)), "--type", "t", histories);
        Run second = remnant("fit", "--fleet", write("fitted.yaml", first.out()), "--type", "t", histories);

        assertThat(number(fitted(second).get("rate")))
                .isCloseTo(number(fitted(first).get("rate")), withinPercentage(1));
    }

    @Test
    void leavesOutASlippedDecimalAndWhatWasRetractedAndTakesEachPartOfAComponent() throws IOException {
        StringBuilder csv = new StringBuilder("component,event,usage,depth,id,target\n");
        for (int life = 0; life < 3; life++) {
            for (int i = 1; i <= 8; i++) {
                csv.append("a,wear_reading," + (1000 * life + 100 * i) + "," + (life == 1 && i == 4 ? 40 : i) + ",,\n");
            }
            csv.append("a,replaced," + (1000 * life + 850) + ",,wrong" + life + ",\na,retract,,,,wrong" + life + "\n");
            csv.append("a,replaced," + (1000 * life + 1000) + ",,,\n");
        }
        Run run = remnant("fit", "--fleet", fleet(WEAR.formatted(0.02)), "--type", "t", write("a.csv", csv.toString()));

        assertThat(number(fitted(run).get("rate"))).isCloseTo(0.01, withinPercentage(2));
        assertThat(run.err())
                .contains(
                        "23 readings of 3 parts",
                        "implausible depth of 40 mm that a (part 2)",
                        "too few for a sure fit");
    }

    /** Rows of wear at 0.02 mm/h, where {@code depth} gives each reading's share of that. */
    private Path evenWear(int readings, double interval, DoubleUnaryOperator depth) throws IOException {
        StringBuilder csv = new StringBuilder("component,event,usage,depth\n");
        for (int part = 0; part < 6; part++) {
            for (int i = 1; i <= readings; i++) {
                csv.append("p" + part + ",wear_reading," + interval * i + "," + depth.applyAsDouble(0.02 * interval * i)
                        + "\n");
            }
        }
        return write("even.csv", csv.toString());
    }

    @Test
    void partsThatOverrideTheRateDoNotBendTheTypes() throws IOException {
        Path fleet = fleet(WEAR.formatted(0.002));
        Files.writeString(
                fleet,
                Files.readString(fleet)
                        .replace(
                                "components: [",
                                "components: [{match: 'p?', type: t, mechanisms: {m: {rate: 0.02 mm/h}}}, {id: p0, type: t}, {id: p1, type: t}, "));
        Run run = remnant("fit", "--fleet", fleet, "--type", "t", evenWear(8, 50, depth -> depth));

        assertThat(number(fitted(run).get("rate"))).isCloseTo(0.02, withinPercentage(3));
        assertThat(run.err()).contains("of 2 parts", "keep their own: p2, p3");
    }

    @Test
    void theExponentStaysWhereAComponentOverridesTheConstant() throws IOException {
        Path fleet = fleet(CRACK.formatted(1e-11, 3));
        Files.writeString(
                fleet,
                Files.readString(fleet)
                        .replace(
                                "components: [",
                                "components: [{id: own, type: t, mechanisms: {m: {law: {c: 2e-11}}}}, "));
        Run run = remnant(
                "fit",
                "--fleet",
                fleet,
                "--type",
                "t",
                histories(Simulated.crack(3e-12, 3.6, 2, 30, SPREAD), 8, 10, 0.05, 9));

        assertThat(number(fitted(run).get("law").get("m"))).isEqualTo(3);
    }

    @Test
    void aReplacementOffTheRecordIsNamedAndDoesNotFlatterTheRate() throws IOException {
        Run run = remnant(
                "fit",
                "--fleet",
                fleet(WEAR.formatted(0.01)),
                "--type",
                "t",
                evenWear(30, 50, depth -> (depth - 1) % 8 + 1));

        assertThat(number(fitted(run).get("rate"))).isCloseTo(0.02, withinPercentage(3));
        assertThat(run.err()).contains("replaced off the record");
    }

    @Test
    void readingsThatShowNoDamageGiveNoRate() throws IOException {
        assertThat(remnant("fit", "--fleet", fleet(WEAR.formatted(0.01)), "--type", "t", evenWear(8, 50, depth -> 0))
                        .refusal())
                .contains("show damage growing");
    }

    @Test
    void usesEveryReadingOfALongSeries() throws IOException {
        assertThat(remnant(
                                "fit",
                                "--fleet",
                                fleet(WEAR.formatted(0.01)),
                                "--type",
                                "t",
                                evenWear(120, 4, depth -> depth))
                        .err())
                .contains("720 readings");
    }

    @Test
    void learnsFromEveryTighteningOfASeal() throws IOException {
        StringBuilder csv = new StringBuilder("component,event,usage,force\n");
        for (int start : new int[] {0, 2000, 4000}) {
            csv.append("s,seal_tightening," + start + ",32000\n");
            for (int decades = 1; decades <= 3; decades++) {
                csv.append("s,seal_reading," + (start + Math.pow(10, decades) - 1) + "," + 32_000 * (1 - 0.1 * decades)
                        + "\n");
            }
        }
        Path fleet = fleet(
                "{model: seal-ring, element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5},"
                        + " shell: {stiffness: 400 kN/mm, yield_force: 8 kN}, seating_force: 20 kN, max_force: 44 kN, min_force: 16 kN,"
                        + " relaxation: {per_decade: 0.05, after: 1 h}}");
        Run run = remnant(
                "fit", "--fleet", fleet, "--type", "t", write("seal.csv", csv + "s,seal_tightening,6000,32000\n"));

        assertThat(number(fitted(run).get("relaxation").get("per_decade"))).isCloseTo(0.1, withinPercentage(3));
    }

    @Test
    void saysWhenTheDataAreTooFew() throws IOException {
        Path one = histories(Simulated.wear(depth -> 0.01, 10, SPREAD), 1, 8, 0.1, 9);

        assertThat(remnant("fit", "--fleet", fleet(WEAR.formatted(0.01)), "--type", "t", one)
                        .refusal())
                .contains("too few");
        assertThat(remnant("fit", "--fleet", fleet(WEAR.formatted(0.01)), "--type", "u", one)
                        .refusal())
                .contains("--type");
    }

    /** Many small fleets, each part forecast from a fit to seven others, under a law that is ten times off. */
    @ParameterizedTest
    @CsvSource({"wear, 4", "wear, 13", "crack, 4", "crack, 10"})
    void theBandHoldsWhenFittedToSevenParts(String model, int readings) throws IOException {
        boolean crack = model.equals("crack");
        Simulated parts = crack
                ? Simulated.crack(3e-12, 3.6, 2, 30, SPREAD)
                : Simulated.wear(depth -> 0.01 * (1 + Math.exp(-depth / 2)), 10, SPREAD);
        Path fleet = fleet(crack ? CRACK.formatted(1e-10, 3) : WEAR.formatted(0.001));
        int fleets = Integer.getInteger("remnant.fleets", 8);
        double held = 0;
        double error = 0;
        double baseline = 0;
        for (int i = 0; i < fleets; i++) {
            JsonNode score = remnant("backtest", "--json", "--fleet", fleet, histories(parts, 8, readings, 0.1, 9))
                    .json()
                    .get(0)
                    .get("overall");
            held += score.get("band_held").asDouble() / fleets;
            error += score.get("error").asDouble() / fleets;
            baseline += score.get("fleet_mean_error").asDouble() / fleets;
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %d readings: held %.3f, error %.3f, fleet mean's %.3f%n",
                model,
                readings,
                held,
                error,
                baseline);

        assertThat(held).isBetween(0.82, 0.97);
        assertThat(error).isLessThan(baseline);
    }

    @Test
    void aBacktestScoresAgainstWhatHappened() throws IOException {
        // Both wear evenly, for 500 and for 2000 h, where the file says 1000 h without any doubt.
        StringBuilder csv = new StringBuilder("component,event,usage,depth\n");
        for (int i = 1; i <= 20; i++) {
            csv.append("<b>fast,wear_reading," + 25 * i + "," + i / 2.0 + "\nslow,wear_reading," + 100 * i + ","
                    + i / 2.0 + "\n");
        }
        Path report = folder.resolve("report.html");
        Path fleet = fleet("{model: wear, limit: 10 mm, rate: 0.01 mm/h, scatter: 0}");
        JsonNode result = remnant(
                        "backtest",
                        "--no-fit",
                        "--json",
                        "--html",
                        report,
                        "--fleet",
                        fleet,
                        write("a.csv", csv + "young,wear_reading,9,1\n"))
                .json()
                .get(0);

        assertThat(result.get("parts").asInt()).isEqualTo(2);
        assertThat(result.get("unfailed_parts").asInt()).isEqualTo(1);
        assertThat(result.at("/overall/error").asDouble()).isCloseTo((1 + 0.5) / 2, within(1e-6));
        assertThat(result.at("/overall/band_held").asDouble()).isZero();
        assertThat(result.at("/overall/line_error").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(result.at("/overall/fleet_mean_error").asDouble()).isCloseTo((3 + 0.75) / 2, within(1e-9));
        // Under 200 h is first forecast at 8.5 mm, which is 75 and 300 h before the end.
        assertThat(result.at("/alerts/warning/least_lead").asDouble()).isCloseTo(75, within(25.1));
        assertThat(Files.readString(report)).contains("&lt;b&gt;fast", "<svg").doesNotContain("<b>", "NaN");
    }

    @Test
    void aBacktestNeedsAPartThatFailed() throws IOException {
        Path young = histories(Simulated.wear(depth -> 0.01, 10, SPREAD), 3, 20, 0.1, 0.2);

        assertThat(remnant("backtest", "--fleet", fleet(WEAR.formatted(0.01)), young)
                        .refusal())
                .contains("reach the limit");
    }
}
