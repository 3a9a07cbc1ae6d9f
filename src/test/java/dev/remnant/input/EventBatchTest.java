package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventBatchTest {
    private static final String TABLE = "component,event,usage,depth\nSäge,wear_reading,10,1.5\nSäge,meter,20,\n";
    private static final String FIRST =
            "{\"component\":\"Säge\",\"event\":\"wear_reading\",\"usage\":10,\"depth\":1.5}";
    private static final String SECOND = "{\"component\":\"Säge\",\"event\":\"meter\",\"usage\":20}";

    private static EventBatch read(String body) {
        return EventBatch.read(body.getBytes(StandardCharsets.UTF_8), null, ReadOptions.NONE, null);
    }

    private static List<String> json(EventBatch batch) {
        assertThat(batch.problems()).isEmpty();
        return batch.events().stream()
                .map(row -> new String(EventJson.write(row.event()), StandardCharsets.UTF_8))
                .toList();
    }

    private static List<String> problems(String body) {
        return read(body).problems().stream()
                .map(problem -> problem.line() + ": " + problem.cause().getMessage())
                .toList();
    }

    /** The rows, numbered from 1, in the order to apply. */
    private static List<Long> order(String... rows) {
        EventBatch batch = read(rows(rows));
        assertThat(batch.problems()).isEmpty();
        return batch.events().stream().map(row -> row.line() - 1).toList();
    }

    private static String rows(String... rows) {
        return "component,event,usage,reset,id,target,time\na," + String.join("\na,", rows);
    }

    @Test
    void everyFormGivesTheSameEvents() {
        for (String body : List.of(
                TABLE,
                TABLE.replace("\n", "\r\n"),
                TABLE.replace("\n", "\r"),
                "\n" + TABLE.replace("usage", " Usage ") + ",,,\n",
                FIRST + "\n\n" + SECOND,
                "[" + FIRST + "," + SECOND + "]",
                (FIRST + SECOND).replace(",", ",\n"))) {
            assertThat(json(read(body))).as(body).containsExactly(FIRST, SECOND);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsReadWithOrWithoutItsMark(String charset) {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(json(EventBatch.read(
                            (mark + TABLE).getBytes(Charset.forName(charset)), null, ReadOptions.NONE, null)))
                    .containsExactly(FIRST, SECOND);
        }
    }

    @Test
    void everyBadLineIsNamedUpToALimit() {
        assertThat(problems("{\"component\n" + FIRST + "\n\n" + SECOND.replace("20", "-2")))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("1: the JSON is cut short"),
                        last -> assertThat(last).startsWith("4: usage: is -2"));
        assertThat(problems("[" + FIRST + ",\n7]")).singleElement().asString().startsWith("2: item 2: is a bare value");
        assertThat(problems("component,event,note\na,replaced,\"two\nlines\"\n\na,meter,"))
                .singleElement()
                .asString()
                .startsWith("5: usage: is missing");
        assertThat(problems("{}\n".repeat(500))).hasSize(EventBatch.MAX_PROBLEMS);
        assertThat(problems(" ")).singleElement().asString().contains("is empty");
    }

    @Test
    void rowsWithoutTimesGoByUsageThenByRow() {
        assertThat(order("meter,30", "meter,10", "replaced,30", "meter,20")).containsExactly(2L, 4L, 1L, 3L);
    }

    @Test
    void aMeterResetKeepsTheNewMetersRowsAfterTheOld() {
        assertThat(order("meter,900", "meter,1000", "meter,5,true", "meter,30", "meter,20"))
                .containsExactly(1L, 2L, 3L, 5L, 4L);
    }

    @Test
    void aRowWithoutUsageStaysAfterTheRowsAboveIt() {
        assertThat(order("meter,20", "meter,10", "replaced", "meter,30")).containsExactly(2L, 1L, 3L, 4L);
    }

    @Test
    void aMistypedUsageStillComesBeforeItsRetraction() {
        assertThat(order("meter,30", "meter,3300,,typo", "meter,34", "retract,35,,,typo", "replaced", "meter,40"))
                .containsExactly(1L, 3L, 2L, 4L, 5L, 6L);
    }

    @Test
    void rowsWithTimesGoByTimeButNoRetractionPrecedesItsTarget() {
        assertThat(order("meter,1,,x,,1725170409", "retract,,,,x,1725170402", "meter,9,,,,1725170401"))
                .containsExactly(3L, 1L, 2L);
    }

    @Test
    void aRowWithNoSurePlaceIsRefused() {
        assertThat(problems(rows("meter,10", "meter,30", "replaced", "meter,5")))
                .singleElement()
                .asString()
                .startsWith("4: usage: is missing");
        assertThat(problems(rows("meter,50", "meter,20", "meter,0,true", "meter,900")))
                .singleElement()
                .asString()
                .contains("newest first");
    }
}
