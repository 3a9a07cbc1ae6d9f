package dev.remnant.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.remnant.testing.Bench;
import dev.remnant.testing.Specimen;
import dev.remnant.text.BadInput;
import dev.remnant.units.Quantity;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FleetFileTest {
    private static final String PADS = """
            version: 1
            types:
              pad:
                clock: km
                alerts: {warning: 500, critical: 100, basis: nominal}
                mechanisms:
                  m: {model: wear, limit: 12 mm, rate: 2 mm/1000 km}
                  weld: {model: sn-fatigue, curve: ec3-90}
            components:
            """;

    private static Fleet fleet(String components) {
        return FleetFile.parse(PADS + components, "fleet.yaml");
    }

    @Test
    void aComponentOverridesItsTypeKeyByKeyAndNullTakesAKeyAway() {
        Fleet fleet = fleet("""
                - {id: plain, type: pad}
                - {id: soft, type: pad, alerts: {warning: 1000 mi}, mechanisms: {m: {rate: 4 µm/km}, weld: null}}
                """);
        assertThat(new Bench(fleet.require("plain")).life()).isCloseTo(6000, within(1e-9));
        Component soft = fleet.require("soft");
        assertThat(new Bench(soft).life()).isCloseTo(3000, within(1e-9));
        assertThat(soft.type().mechanisms()).containsOnlyKeys("m");
        assertThat(soft.type().alerts().warning()).isCloseTo(1609.344, within(1e-9));
        assertThat(soft.type().alerts().critical()).isEqualTo(100);
    }

    @Test
    void aListedIdComesBeforeThePatternsAndThoseGoInOrder() {
        Fleet fleet = fleet("""
                - {match: "pad-?", type: pad, labels: {by: one}}
                - {match: "pad-*", type: pad, labels: {by: many}}
                - {id: pad-7, type: pad, labels: {by: 007}}
                """);
        assertThat(Stream.of("pad-7", "pad-8", "pad-88")
                        .map(id -> fleet.require(id).labels().get("by")))
                .containsExactly("007", "one", "many");
        assertThatThrownBy(() -> fleet.require("pat-7")).hasMessageContaining("did you mean \"pad-7\"?");
    }

    @Test
    void everyProblemIsListedWithItsLine() {
        String yaml = PADS.replace("12 mm", "12").replace("ec3-90", "dnv-2016-air-Z") + "- {id: a, type: pda}\n";
        assertThatThrownBy(() -> FleetFile.parse(yaml, "fleet.yaml"))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(
                        "fleet.yaml:7: types.pad.mechanisms.m.limit: needs a unit; write it as in \"12 mm\"",
                        "fleet.yaml:8: types.pad.mechanisms.weld.curve: ",
                        "fleet.yaml:10: components[0].type: \"pda\" is no type; did you mean \"pad\"?");
    }

    @Test
    void layoutAndCommentsDoNotChangeTheFingerprintButAValueDoes() {
        String fingerprint = fleet("- {id: a, type: pad}").fingerprint();
        assertThat(FleetFile.parse("\uFEFF" + (PADS + "# one\n- type: pad\n  id: 'a'\n").replace("\n", "\r\n"), "f")
                        .fingerprint())
                .isEqualTo(fingerprint);
        assertThat(fleet("- {id: b, type: pad}").fingerprint()).isNotEqualTo(fingerprint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            - {id: a, type: pad}\\n- {id: a, type: pad}           | "a" is listed twice
            - {id: a, id: b, type: pad}                          | "id" is given twice
            - {type: pad}                                        | needs either an id or a match
            - {id: a, type: pad, lables: {}}                     | did you mean "labels"?
            - {id: a, type: pad, installed: yesterday}           | write it as 2026-03-01
            - {id: a, type: pad, mechanisms: {wled: {curve: x}}} | did you mean "weld"?
            - {id: a, type: pad, mechanisms: {m: {limit: 1 N}}}  | components[0].mechanisms.m.limit
            - {id: a, type: pad                                  | not valid YAML
            - &a [*a]                                            | refers to itself
            """)
    void aWrongComponentIsRefused(String components, String words) {
        assertThatThrownBy(() -> fleet(components.replace("\\n", "\n")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            WEAR            | model: wear          | model: waer          | did you mean "wear"?
            WEAR            | model: wear          | modle: wear          | did you mean "model"?
            WEAR            | limit:               | limt:                | did you mean "limit"?
            WEAR            | limit: 12 mm         | limit: 1,5 mm        | a comma splits this number
            WEAR            | limit: 12 mm         | limit: -1 mm         | must be over zero
            WEAR            | limit: 12 mm         | limit: .nan          | is not a number
            WEAR            | limit: 12 mm         | limit: 21 mm         | cannot be over initial_thickness
            WEAR            | mm/h                 | mm/km                | "km" does not convert to h
            WEAR            | clock: h             | clock: calender      | did you mean "calendar"?
            WEAR            | critical: 50         | critical: 500        | must not be over warning
            WEAR            | clock: h             | clock: h, silent_after: 1 h | this type has none
            FATIGUE         | knee_cycles: 5e6     | knee_cycles: 1e6     | lies before the reference point
            FATIGUE         | unit: MPa            | unit: kN             | scale: is missing
            FATIGUE         | unit: MPa            | valid: [9, 1]        | must be under the high one
            FATIGUE         | unit: MPa            | duty: {range: 9 MPa} | cycles_per_unit: is missing
            FATIGUE         | unit: MPa            | peak: 5 MPa, duty: {range: 9 MPa, frequency: 1 Hz} | under the duty's own peak
            CRACK           | length_unit: m       | threshold: 1 MPa*m^0.5 | length_unit: is missing
            CRACK           | initial_length: 2 mm | initial_length: 6 cm | the longest crack that this geometry holds for
            FORMAN_CRACK    | threshold: 4         | threshold: 90        | must be under the toughness
            THINNED_CRACK   | critical_length: 40 mm, | ``                | sets no end to the crack
            THINNED_FATIGUE | thinned_by: tip      | thinned_by: tap      | did you mean "tip"?
            THINNED_FATIGUE | initial_thickness: 9 mm, | ``               | has an initial_thickness
            JOINT           | rows: 5              | rows: 1              | one row of pins cannot carry a moment
            SEAL            | max_force: 44        | max_force: 24        | even a new ring needs
            CANTILEVER      | strain: 0.004        | strain: 4000         | 4000 microstrain
            """)
    void aWrongParameterIsRefusedWithItsCause(Specimen specimen, String from, String to, String words) {
        assertThatThrownBy(() -> Bench.ofType(specimen.type().replace(from, to)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "1 ksi, MPa, 6.894757",
        "1 N/mm², MPa, 1",
        "1 mpa, MPa, 1",
        "1 ksi√in, MPa*m^0.5, 1.098843",
        "1 N/mm^1.5, MPa*m^0.5, 0.03162278",
        "1 MPa sqrt(m), MPa*m^0.5, 1",
        "1 µm/m, strain, 1e-6",
        "120 rpm, Hz, 2",
        "1 acre, ha, 0.4046856",
        "1 ft-lbf, Nm, 1.355818"
    })
    void unitsAreReadAsPeopleWriteThem(String written, String unit, double value) {
        assertThat(Quantity.parse(written).in(unit)).isCloseTo(value, withinPercentage(1e-4));
    }
}
