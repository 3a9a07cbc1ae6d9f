package dev.remnant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Header;
import dev.remnant.input.EventBatch;
import dev.remnant.input.EventJson;
import dev.remnant.input.FileIds;
import dev.remnant.input.LoggerOptions;
import dev.remnant.input.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Bytes as a table of events and as a logger's file. Each gives events or problems, and nothing else. */
public final class TableFuzz {
    private static final ReadOptions OPTIONS = ReadOptions.parse("--", Map.of("zone", "Europe/Berlin"));
    private static final LoggerOptions LOGGER =
            new LoggerOptions(List.of(new LoggerOptions.Column("a", "2", "main", null)), null, 0);

    private TableFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        for (LoggerOptions logger : Arrays.asList(null, LOGGER)) {
            FileIds ids = new FileIds("", logger);
            EventBatch batch = EventBatch.read(input, null, OPTIONS, logger);
            batch.problems()
                    .forEach(problem -> assertThat(problem.cause().getMessage()).isNotBlank());
            for (EventBatch.Located located : batch.events()) {
                byte[] json = EventJson.write(ids.identify("", located.event()));
                assertThat(EventJson.write(EventJson.parse(json, Header.NO_TIME)))
                        .isEqualTo(json);
            }
        }
    }
}
