package dev.remnant.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** The small records as version 1 wrote them. These bytes are in users' topics, so they must always read the same. */
class FormatsTest {
    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    @Test
    void aCheckpoint() {
        assertThat(Checkpoint.decode(
                        hex("01 00000004 00000001 0000000165 00000002 000000026964 00000003 000000000000002a")))
                .isEqualTo(new Checkpoint(
                        4, Map.of(new TopicPartition("e", 2), new Checkpoint.Position(new Layout.Shape("id", 3), 42))));
    }

    @Test
    void aReply() {
        assertThat(Reply.decode(hex("01 0000000172 00000004444f4e45 00000000")))
                .isEqualTo(new Reply("r", Reply.Result.DONE, ""));
    }

    @Test
    void routedRecords() {
        byte[] forwarded = hex("01 00000009464f52574152444544 0000000165 00000002 000000000000002a 00000000000003e8");
        assertThat(Routed.decode(forwarded, null, null)).isEqualTo(new Routed.Arrival("e", 2, 42, 1000, null, null));
        assertThat(Routed.decode(hex("01 00000006524554495245 0000000172"), hex("63"), null))
                .isEqualTo(new Routed.Command(Routed.Action.RETIRE, "r", "c", null));
    }

    @Test
    void aBundleOfEvents() {
        assertThat(Arrivals.read(hex("01 0265 04 54 d00f 01 01" + "01 04 02 03 026b 047b7d")))
                .extracting(each -> each.origin() + " " + each.timeMs() + " " + each.size())
                .containsExactly("e-2@42 1000 0", "e-2@43 998 3");
    }

    @Test
    void aNewerFormatIsRefusedByName() {
        byte[] newer = hex("02");
        assertThatThrownBy(() -> Arrivals.read(newer)).hasMessageContaining("bundle of events is in format 2");
        assertThatThrownBy(() -> Checkpoint.decode(newer)).hasMessageContaining("checkpoint is in format 2");
        assertThatThrownBy(() -> Reply.decode(newer)).hasMessageContaining("reply is in format 2");
        assertThatThrownBy(() -> Routed.decode(newer, null, null)).hasMessageContaining("routed record is in format 2");
        assertThatThrownBy(() -> StoredPart.decode("a", newer)).hasMessageContaining("\"a\" is in format 2");
    }

    /** Kafka's own test vectors for murmur2, masked to be positive. */
    @Test
    void aComponentsHomeNeverMoves() {
        assertThat(Layout.home("21", 12)).isEqualTo((-973932308 & Integer.MAX_VALUE) % 12);
        assertThat(Layout.home("foobar", 251)).isEqualTo((-790332482 & Integer.MAX_VALUE) % 251);
    }
}
