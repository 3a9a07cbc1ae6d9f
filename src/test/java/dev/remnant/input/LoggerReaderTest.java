package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.testing.Outside;
import dev.remnant.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoggerReaderTest {
    private final List<Event.LoadSamples> events = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private double[] read(InputStream bytes, String column, Double rateHz, long startMs) throws IOException {
        LoggerOptions logger =
                new LoggerOptions(List.of(new LoggerOptions.Column("a", column, "main", null)), rateHz, startMs);
        LoggerReader.read(Source.of(bytes.readAllBytes()), logger, ReadOptions.NONE, new EventSink() {
            @Override
            public void event(long line, Event event) {
                events.add((Event.LoadSamples) event);
            }

            @Override
            public void problem(long line, BadInput cause) {
                throw cause.at("line " + line);
            }

            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public boolean full() {
                return false;
            }
        });
        return events.stream()
                .flatMapToDouble(event -> Arrays.stream(event.values()))
                .toArray();
    }

    /** A bar stands for a line break and an arrow for a tab. */
    private double[] read(String text, String column, Double rateHz) throws IOException {
        return read(
                new ByteArrayInputStream(
                        text.replace('|', '\n').replace('>', '\t').getBytes(StandardCharsets.UTF_8)),
                column,
                rateHz,
                Header.NO_TIME);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
        Time (s),Force (kN)|0,1.5|0.1,-2|0.2,3.25 @ force @ kN
        time_ms,force_kN|0,1.5|100,-2|200,3.25|| @ 2 @ kN
        Rig 4|12;7|Zeit;Kraft;Weg|s;kN;mm|0,0;1,5;7|0,1;-2;7|0,2;3,25;7|Ende @ Kraft @ kN
        # t [s]   F [N]|  0.0   1.5|  0.1  -2.0|# paused|  0.2   3.25 @ F @ N
        Time  Root|(s)  (kN-m)|0.0 1.5|0.1 -2|0.2 3.25 @ root @ kN-m
        3|0,0 1,5|0,1 -2|0,2 3,25 @ 2 @
        Sample rate: 10 Hz|Load|+1.5|-2|325e-2 @ load @
        Unit>MPa|Delta_X>0,1|X_Value>Stress (left)>Comment|>1,5|>-2>knock|>3,25 @ stress @ MPa
        "Logger","Mast 2"|"TIMESTAMP","Strain"|"TS","microstrain"|"","Smp"|"2026-01-01 00:00:00.9",1.5|"2026-01-01 00:00:01",-2|"2026-01-01 00:00:01.1",3.25 @ strain @ microstrain
        """)
    void samplesUnitAndRateAreFoundUnderAnyPreamble(String text, String column, String unit) throws IOException {
        assertThat(read(text, column, null)).containsExactly(1.5, -2, 3.25);
        assertThat(events.get(0).rateHz()).isEqualTo(10);
        assertThat(events.get(0).header().unit()).isEqualTo(unit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
        t,G1,G2|0,1,2|0.1,1,2 @ G3 @ 2  G1, starts at 1
        t,G1,G2|0,1,2|0.1,1,2 @ G @ fits several columns
        t,G1,G2|0,1,2|0.1,1,2 @ 4 @ is not in the file
        1,5|2,25|3,0 @ 1 @ decimal commas
        t;F|0;1,250|1;2,500 @ F @ decimal or thousands
        t;F|0,0;1,5|0,1;1.250|0,2;2,5 @ F @ line 3: column 2
        t,F|0,1.5|0.1,ERR|0.2,2 @ F @ line 3: column 2: is "ERR"
        t,F|0,1.5|0.1,2.5|0.2,3.5|0.3,1,5 @ F @ line 5: has 3 cells
        0.0 1 7|0.1 2 7|0.2 3 7|0.3 7 @ 2 @ line 4: has 2 cells
            t,F,G|0,1,7|0.1,2,7|0.2,3,7|t,G,F|0,7,1 @ F @ line 5: the headings or units change
            t,F|s,kN|0,1|0.1,2|0.2,3|t,F|s,N|0,1 @ F @ line 7: the headings or units change
            t,F|0,1|0.1,2|0.2,3|Second sensor|0,1 @ F @ line 5: text interrupts
        t,F|inf,9|0.1,1|0.2,2|0.3,3 @ F @ line 2 is neither
        t,F|0,9|?,8|0.2,1|0.3,2|0.4,3 @ F @ line 3 is neither
        t,F|0,1|0.1,2|0.2,3|#REF!,9|0.4,1 @ F @ line 5: text interrupts
        time,F|0,1|10,2|20,3 @ F @ --rate
        1.5|2.5|3.5 @ 1 @ --rate
        t,F|0,NaN|0.1,NaN @ F @ holds no numbers
        component,event|a,replaced @ 1 @ no rows of numbers
        """)
    void whatCouldBeMisreadIsRefused(String text, String column, String message) {
        assertThatThrownBy(() -> read(text, column, null))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    @Test
    void missingSamplesKeepTheirPlaceAndAreReported() throws IOException {
        assertThat(Arrays.toString(read("t,F|0,|0.1,1|0.2,\"NAN\"|0.3,2|0.4,3", "F", 5.0)))
                .isEqualTo("[NaN, 1.0, NaN, 2.0, 3.0]");
        assertThat(notes).singleElement().asString().contains("5 samples", "at 5 Hz", "2 of them missing");
    }

    @Test
    void aLongFileBecomesEventsDatedByTheirEnds() throws IOException {
        String text =
                IntStream.range(0, 25_000).mapToObj(i -> i / 100.0 + "," + i).collect(Collectors.joining("\n"));
        double[] samples = read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "2", null, 1_000);
        assertThat(samples)
                .isEqualTo(IntStream.range(0, 25_000).asDoubleStream().toArray());
        assertThat(events).extracting(event -> event.header().timeMs()).containsExactly(101_000L, 201_000L, 251_000L);
    }

    private double seconds() {
        return events.stream()
                .mapToDouble(event -> event.values().length / event.rateHz())
                .sum();
    }

    @Test
    void aRateThatChangesLateInTheFileGivesTheRightDuration() throws IOException {
        String text = IntStream.range(0, 24_000)
                .mapToObj(i -> (i < 12_000 ? i / 100.0 : 120 + (i - 12_000) / 20.0) + ",1")
                .collect(Collectors.joining("|"));
        read(text, "2", null);
        assertThat(seconds()).isCloseTo(720, within(0.1));
    }

    @Test
    void aPauseIsNoUsageAndIsReported() throws IOException {
        read("t,F|0,1|0.1,2|0.2,3|0.3,1|500.3,4|500.4,1", "F", null);
        assertThat(seconds()).isCloseTo(0.6, within(1e-6));
        assertThat(notes).singleElement().asString().contains("500 s in 1 pause");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,F|0,1|0.1,2|t,F|0,3|0.1,4|0.2,5",
                "Rig|2026-01-01|t;F|s;N|0;1|0.1;2|0.2;3||Rig|2026-01-02|t;F|s;N|0;4|0.1;5",
                "Samples>3|Delta_X>0.1|***End***|X_Value>F>Comment|>1|>2|>3||Samples>2|Delta_X>0.1|***End***|X_Value>F>Comment|>4>knock|>5",
                "Samples>3|Delta_X>0.1|X_Value>F|>1|>2|>3||Samples>2|Delta_X>0.1|>4|>5"
            })
    void runsUnderTheSameHeadingsAreOneSignal(String text) throws IOException {
        assertThat(read(text, "F", null)).containsExactly(1, 2, 3, 4, 5);
        assertThat(seconds()).isCloseTo(0.5, within(1e-6));
        assertThat(notes).singleElement().asString().contains("2 runs");
    }

    @ParameterizedTest
    @CsvSource({
        "catman-strain.asc, FTG1, , 20000, -0.251, 50, µm/m",
        "sea.dat, 2, , 9524, -1.2004945, 4, ",
        "short.lvm, Excitation, , 10, 0.914018, 25600, Newtons",
        "with_comments.lvm, Pressão, , 9, 1.833787, 0.822768, MPa",
        "press.txt, Kraft, , 390, 4.99, 0.573056, kN",
        "toa5.dat, Batt_Min, , 57, 13.04, 1.15741e-5, Volts"
    })
    void realLoggersFilesAreReadAsSaved(
            String file, String column, Double given, int count, double first, double rateHz, String unit)
            throws IOException {
        try (InputStream bytes = Files.newInputStream(Outside.data("loads/" + file))) {
            assertThat(read(bytes, column, given, Header.NO_TIME))
                    .hasSize(count)
                    .startsWith(first);
        }
        assertThat(events.get(0).rateHz()).isEqualTo(rateHz);
        assertThat(events.get(0).header().unit()).isEqualTo(unit);
    }
}
