package dev.remnant.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.status.Status;
import dev.remnant.testing.Bench;
import dev.remnant.testing.Nominal;
import dev.remnant.testing.Specimen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each kind of edit of the fleet file does to a stored part. */
class FleetEditTest {
    private static Bench used(String type, Specimen specimen) {
        return Bench.ofType(type).feed(specimen.life(new Random(5), 60));
    }

    private static Bench used(Specimen specimen) {
        return used(specimen.type(), specimen);
    }

    private static Component edited(Specimen specimen, String from, String to) {
        assertThat(specimen.type()).contains(from);
        return Bench.component(specimen.type().replace(from, to), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WEAR            | rate: 0.01          | rate: 0.02                 | false | 0
            SEAL            | per_decade: 0.08    | per_decade: 0.1            | false | 0
            CRACK           | c: 1e-11            | c: 2e-11                   | false | 1e-12
            CRACK           | width: 100          | width: 80                  | false | 1e-12
            CRACK           | m: 3                | m: 3.3                     | true  | 0.01
            CRACK           | length_unit: m      | length_unit: m, threshold: 6 MPa*m^0.5 | true | 0.01
            FATIGUE         | slope: 3            | slope: 4                   | true  | 0.01
            FATIGUE         | strength: 600       | strength: 400              | true  | 0.01
            FATIGUE         | unit: MPa           | unit: MPa, scale: 1.5      | true  | 0.01
            TRIBO           | interaction: 1.2    | interaction: 1.3           | true  | 0.02
            JOINT           | diameter: 1.5       | diameter: 2                | true  | 0.01
            CANTILEVER      | scale: 0.002        | scale: 0.0025              | true  | 1e-12
            THINNED_FATIGUE | slope: 3            | slope: 3.5                 | true  | 0.001
            """)
    void newParametersGiveWhatAFreshCountGives(
            Specimen specimen, String from, String to, boolean recounted, double error) {
        Bench part = used(specimen);
        List<String> notes = part.reopen(edited(specimen, from, to));
        assertThat(notes).singleElement().asString().contains("new parameters");
        assertThat(notes.get(0).contains("counted again")).isEqualTo(recounted);
        Nominal.assertSame(
                part.status(), used(specimen.type().replace(from, to), specimen).status(), error);
        assertThat(part.reopen(part.part().component())).isEmpty();
    }

    @Test
    void aSignalInAnotherUnitGoesOnWhereItWas() {
        Bench part = Specimen.FATIGUE.bench().send(Specimen.samples(0, 100, 20) + ", usage: 1");
        part.reopen(edited(Specimen.FATIGUE, "unit: MPa", "unit: kPa"));
        Nominal.assertSame(
                part.send(Specimen.samples(120_000, 0) + ", usage: 2").status(),
                Specimen.FATIGUE
                        .bench()
                        .send(Specimen.samples(0, 100, 20, 120, 0) + ", usage: 2")
                        .status(),
                1e-12);
    }

    @Test
    void newThresholdsApplyAtTheNextReview() {
        Bench part = Specimen.WEAR.bench().send("meter usage: 800");
        assertThat(part.reopen(edited(Specimen.WEAR, "warning: 200", "warning: 500")))
                .isEmpty();
        assertThat(part.tick(1).alerts()).containsExactly("remaining_life warning");
    }

    @Test
    void aRemovedMechanismCountsAgainWhenItReturns() {
        Bench part = used(Specimen.CRACK);
        Status before = part.status();
        assertThat(part.reopen(edited(Specimen.CRACK, "{m: {", "{other: {")))
                .satisfiesExactly(
                        note -> assertThat(note).contains("\"other\" is new"),
                        note -> assertThat(note).contains("\"m\" is no longer listed"));
        part.reopen(Bench.component(Specimen.CRACK.type(), ""));
        Nominal.assertSame(part.status(), before, 0);
    }

    @Test
    void aRenamedMechanismTakesOverItsReadingsAndLoads() {
        Bench part = used(Specimen.CRACK);
        double life = part.life();
        assertThat(part.reopen(edited(Specimen.CRACK, "{m: {", "{root: {renamed_from: m, ")))
                .singleElement()
                .asString()
                .contains("takes over");
        assertThat(part.life()).isEqualTo(life);
    }

    @Test
    void twoMechanismsWithMeasurementsCannotBecomeOne() {
        Bench part = Specimen.WEAR.bench().send("wear_reading depth: 1");
        part.reopen(edited(Specimen.WEAR, "{m: {", "{n: {"));
        part.send("wear_reading depth: 2");
        assertThatThrownBy(() -> part.reopen(edited(Specimen.WEAR, "{m: {", "{n: {renamed_from: m, ")))
                .isInstanceOf(StateRefused.class)
                .hasMessageContaining("remove renamed_from");
    }

    @Test
    void anotherInstallationMovesTheStartOfTheFirstPart() {
        Bench part = Specimen.WEAR.bench().send("wear_reading depth: 9, usage: 50", "meter usage: 300");
        assertThat(part.reopen(Bench.component(Specimen.WEAR.type(), "installed_usage: 100")))
                .singleElement()
                .asString()
                .contains("installation changed");
        assertThat(part.value("depth_mm")).isEqualTo(2);
    }

    @Test
    void anotherTypeKeepsTheMechanismsOfTheSameName() {
        Bench part = Specimen.WEAR.bench().send("wear_reading depth: 9, usage: 50");
        Fleet fleet = FleetFile.parse(
                "{version: 1, types: {u: {" + Specimen.WEAR.type() + "}}, components: [{id: p, type: u}]}", "f");
        assertThat(part.reopen(fleet.require("p"))).singleElement().asString().contains("type changed");
        assertThat(part.value("depth_mm")).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clock: h                                                         | clock: min                       | put the clock back
            clock: h                                                         | clock: calendar                  | put the clock back
            initial_thickness: 20 mm,                                        | ''                               | has thickness readings
            wear, initial_thickness: 20 mm, limit: 12 mm, rate: 0.01 mm/h    | sn-fatigue, curve: ec3-90        | is stored as wear
            """)
    void anEditThatWouldReinterpretWhatIsStoredIsRefusedUnlessNothingIs(String from, String to, String words) {
        Component component = edited(Specimen.WEAR, from, to);
        assertThatThrownBy(() ->
                        Specimen.WEAR.bench().send("wear_reading thickness: 19").reopen(component))
                .isInstanceOf(StateRefused.class)
                .hasMessageContaining(words);
        assertThat(Specimen.WEAR.bench().reopen(component)).isEmpty();
    }

    @Test
    void anotherSpellingOfTheClockIsNoEdit() {
        assertThat(used(Specimen.WEAR).reopen(edited(Specimen.WEAR, "clock: h", "clock: hours")))
                .isEmpty();
    }

    @Test
    void aNewerFormatIsRefusedByName() {
        byte[] newer = new Out().whole(PartCodec.VERSION + 1).text("unknown").bytes();
        assertThatThrownBy(() -> PartCodec.decode(newer, Bench.component(Specimen.WEAR.type(), "")))
                .isInstanceOf(StateRefused.class)
                .hasMessageContaining("format version " + (PartCodec.VERSION + 1));
    }

    @Test
    void aRecordThatIsCutShortIsRefusedAsDamaged() {
        Bench part = used(Specimen.CRACK);
        byte[] whole = part.stored();
        for (int length = 0; length < whole.length; length += 37) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> PartCodec.decode(cut, part.part().component()))
                    .isInstanceOf(StateRefused.class)
                    .hasMessageContaining("damaged");
        }
    }
}
