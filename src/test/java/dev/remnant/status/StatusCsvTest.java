package dev.remnant.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusCsvTest {
    private static CSVRecord row(String text, Remaining remaining) throws IOException {
        Status status = new Status(
                text, text, Map.of(), 1200.5, "h", State.OK, text, 1_790_931_600_123L, remaining, List.of(), Map.of());
        String sheet = new String(StatusCsv.bytes(Stream.of(status)), StandardCharsets.UTF_8);
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(sheet.substring(1)))
                .getRecords()
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\u00A0=1", "\"=1", "\uFF1D1"})
    void textThatCouldBeAFormulaIsMarkedAsText(String text) throws IOException {
        CSVRecord row = row(text, Remaining.UNKNOWN);
        assertThat(List.of(row.get("component"), row.get("type"), row.get("governing")))
                .containsOnly("'" + text);
    }

    @Test
    void soIsWhatWouldBeOneWhereRowsAreSplitAtSemicolons() throws IOException {
        assertThat(row("a;=1\t@b", Remaining.UNKNOWN).get("component")).isEqualTo("a;'=1\t'@b");
    }

    @Test
    void otherTextIsUntouchedAndLivesAreNeverRoundedUp() throws IOException {
        CSVRecord row =
                row("knife-1, \"é\"", new Remaining(Remaining.Kind.FINITE, Math.nextDown(500.0), 0, 19.9999, 123_456));
        assertThat(row.toMap())
                .containsEntry("component", "knife-1, \"é\"")
                .containsEntry("due", "2026-10-02T09:00:00Z")
                .containsEntry("usage", "1200.5")
                .containsEntry("remaining_nominal", "500")
                .containsEntry("remaining_p05", "0")
                .containsEntry("remaining_p50", "19.99")
                .containsEntry("remaining_p95", "123400");
        assertThat(row("a", Remaining.UNLIMITED).get("remaining_p05")).isEmpty();
    }
}
