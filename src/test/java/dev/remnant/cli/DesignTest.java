package dev.remnant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.design.Calculator;
import dev.remnant.design.Given;
import dev.remnant.design.Result;
import dev.remnant.testing.Run;
import dev.remnant.text.BadInput;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTest {
    private static final String JOINT =
            "joint --force 20kN --allowable-shear 200MPa --columns 4 --pitch 8mm --metal-modulus 210GPa --metal-area 24mm2 --composite-modulus 20GPa --composite-area 40mm2 --compliance 0.3mm3/kN";

    private static Run design(String line) {
        return Run.remnant((Object[]) ("design " + line).split(" ", -1));
    }

    private static JsonNode json(String line) {
        return design(line + " --json").json();
    }

    /** The paper prints the last as 1.85. */
    @ParameterizedTest
    @CsvSource({"1, 1.22", "1.2, 1.40", "0.5, 0.96", "0.3, 0.85"})
    void theShaftGrowsAsInThePaper(double interaction, double growth) {
        JsonNode shaft = json("shaft --moment 500N*m --limit 260MPa --contact-limit 1MPa --contact " + Math.sqrt(0.7)
                + "MPa --interaction " + interaction);
        assertThat(shaft.get("diameter_mm").asDouble()
                        / shaft.get("plain_diameter_mm").asDouble())
                .isCloseTo(growth, within(0.005));
        assertThat(shaft.get("remarks").toString().contains("credit")).isEqualTo(growth < 1);
    }

    @ParameterizedTest
    @CsvSource({"0.8, 1.51", "1.2, 0.66"})
    void theBalanceIsThePapers(double contact, double rho) {
        assertThat(json("balance --safety 1.4 --bending-interaction 1 --contact-interaction " + contact)
                        .get("rho")
                        .asDouble())
                .isCloseTo(rho, within(0.005));
    }

    @Test
    void aShaftsSafetiesFollowFromItsDiameter() {
        JsonNode shaft = json(
                "shaft --moment 4425.37lbf*in --limit 260MPa --contact 20MPa --contact-limit 40MPa --interaction 1.1");
        double stress =
                32 * 500e3 / (Math.PI * Math.pow(shaft.get("diameter_mm").asDouble(), 3));
        assertThat(260 * Math.sqrt(1 / 1.1 - 0.25) / stress).isCloseTo(1.3, withinPercentage(1e-3));
        assertThat(shaft.get("contact_safety").asDouble())
                .isCloseTo(40 * Math.sqrt(1 / 1.1 - Math.pow(stress / 260, 2)) / 20, withinPercentage(1e-3));
    }

    @Test
    void withoutContactNothingInteracts() {
        JsonNode shaft =
                json("shaft --moment 500N*m --limit 260MPa --contact 0 --contact-limit 40MPa --interaction 0.3");
        assertThat(shaft.get("diameter_mm")).isEqualTo(shaft.get("plain_diameter_mm"));
        assertThat(shaft.get("contact_safety").isNull()).isTrue();
    }

    @Test
    void oneRowOfPinsCarriesItsWholeColumn() {
        assertThat(json(JOINT + " --rows 1").get("diameter_mm").asDouble())
                .isCloseTo(Math.sqrt(4 * 2500 / (Math.PI * 200)), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 20, 110})
    void aBevelledBladeAgreesWithASumOverSlices(double bevel) {
        int slices = 110_000;
        double[] sums = new double[6]; // Of 1, x, y, x², y² and xy over the section.
        for (int i = 0; i < slices; i++) {
            double x = (i + 0.5) * 110 / slices;
            double h = 6 * Math.min(1, (110 - x) / bevel);
            double[] terms = {1, x, h / 2, x * x, h * h / 3, x * h / 2};
            for (int j = 0; j < terms.length; j++) {
                sums[j] += terms[j] * h * 110 / slices;
            }
        }
        double cx = sums[1] / sums[0];
        double cy = sums[2] / sums[0];
        double xx = sums[3] - sums[1] * cx;
        double yy = sums[4] - sums[2] * cy;
        double xy = sums[5] - sums[1] * cy;
        String strip = "blade --width 110mm --thickness 6mm --dynamic-factor 1 --flat-moment 15N*m --bevel " + bevel
                + "mm --edge-moment ";
        assertThat(json(strip + "140N*m").get("stress_mpa").asDouble())
                .isCloseTo(15e3 * (6 - cy) / yy + 140e3 * (110 - cx) / xx, withinPercentage(1e-4));
        double atShoulder = 15e3 * (xx * (6 - cy) - xy * (110 - bevel - cx)) / (xx * yy - xy * xy);
        assertThat(json(strip + "0").get("skew_stress_mpa").asDouble()).isCloseTo(atShoulder, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shaft --moment 1N*m --limit 260MPa --contact 40MPa --contact-limit 40MPa | No size will do: --contact",
                "friction --pressure 1MPa --contact-limit 40MPa --amplitude 250MPa --limit 260MPa --interaction 1.2 | over the 237 MPa",
                "balance --bending-interaction 2 --contact-interaction 1 | Raise --safety over 1.41",
                "blade --width 110 --thickness 6kN | --width: needs a unit",
                "blade --width 110 --thickness 6kN | --thickness: \"kN\" does not convert",
                "blade --width 110 --thickness 6kN | --flat-moment: is missing",
                "blade --width 9mm --thickness 6mm --flat-moment 0 --edge-moment 0 --bevel 1in | wider than the strip",
                JOINT + " --rows 2.5 | a whole number",
                JOINT + " --rows 5 --placement-factor 0.01 | would overlap",
                "shaf | shaft"
            })
    void aRefusalNamesItsCause(String line, String message) {
        assertThat(design(line).refusal()).contains(message);
    }

    @TestFactory
    Stream<DynamicTest> theExampleInEachHelpRuns() {
        return Calculator.all().stream()
                .map(calculator -> DynamicTest.dynamicTest(calculator.name(), () -> {
                    String help = design(calculator.name() + " --help").out();
                    assertThat(help).contains(calculator.formula().lines().toList());
                    Object[] args = Pattern.compile("\"([^\"]+)\"|([^\\s\\\\]+)")
                            .matcher(help.substring(help.lastIndexOf("design " + calculator.name())))
                            .results()
                            .map(word -> word.group(word.group(1) != null ? 1 : 2))
                            .toArray();
                    Run run = Run.remnant(args);
                    assertThat(run.code()).as(run.err()).isZero();
                    assertThat(run.out()).containsPattern("^[A-Z].*  \\d");
                }));
    }

    @TestFactory
    Stream<DynamicTest> anyNumbersGiveFiniteFiguresOrARefusal() {
        double[] extremes = {0, 1e-9, 1e-3, 1, 2, 200, 1e6, 1e12};
        return Calculator.all().stream()
                .map(calculator -> DynamicTest.dynamicTest(calculator.name(), () -> {
                    Random random = new Random(1);
                    int answers = 0;
                    for (int i = 0; i < 3000; i++) {
                        try {
                            Given given = new Given(
                                    calculator.inputs(),
                                    input -> random.nextBoolean()
                                            ? input.example()
                                            : extremes[random.nextInt(extremes.length)] + " " + input.unit());
                            for (Result.Figure figure :
                                    calculator.calculate(given).figures()) {
                                if (!figure.key().equals("contact_safety")) {
                                    assertThat(figure.value())
                                            .as(figure.key())
                                            .isNotNull()
                                            .asString()
                                            .doesNotContain("NaN", "Infinity")
                                            .doesNotStartWith("-");
                                }
                            }
                            answers++;
                        } catch (BadInput e) {
                            assertThat(e.getMessage()).doesNotContain("NaN", "Infinity");
                        }
                    }
                    assertThat(answers).isGreaterThan(100);
                }));
    }
}
