package dev.remnant.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.event.Header;
import dev.remnant.input.BothWays;
import dev.remnant.input.EventBatch;
import dev.remnant.input.EventJson;
import dev.remnant.input.ReadOptions;
import dev.remnant.text.BadInput;

/**
 * Bytes as one record and as a request's body. The fast way must agree with Jackson's, and what is read must be written,
 * and read back the same.
 */
public final class EventFuzz {
    private EventFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        BothWays.compare(input);
        try {
            EventJson.parse(input, 0);
        } catch (BadInput refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
        for (EventBatch.Located located :
                EventBatch.read(input, null, ReadOptions.NONE, null).events()) {
            byte[] json = EventJson.write(located.event());
            BothWays.compare(json);
            assertThat(EventJson.write(EventJson.parse(json, Header.NO_TIME))).isEqualTo(json);
        }
    }
}
