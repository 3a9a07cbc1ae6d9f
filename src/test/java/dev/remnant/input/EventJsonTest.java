package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.event.Event;
import dev.remnant.event.EventKind;
import dev.remnant.event.Header;
import dev.remnant.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventJsonTest {
    private static final long RECORD_TIME = 1_700_000_000_000L;

    private static Event parse(String json) {
        return EventJson.parse(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), RECORD_TIME);
    }

    private static Event with(String fields) {
        return parse("{'component': 'a', " + fields + "}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'event':'load_cycles','time':'2024-09-01T06:00:00.250Z','usage':3,'unit':'kN','id':'x','mechanism':'m','channel':'c','contact':4,'span':0.5,'range':7,'mean':-1.5,'count':2",
                "'event':'load_samples','rate':10,'values':[1,null,-0.0,0.1]",
                "'event':'meter','usage':0,'reset':true",
                "'event':'wear_reading','depth':1",
                "'event':'wear_reading','thickness':1",
                "'event':'crack_reading','length':1",
                "'event':'seal_tightening','force':1",
                "'event':'seal_tightening','force':1,'reassembled':false",
                "'event':'seal_reading','force':1",
                "'event':'replaced'",
                "'event':'cleared'",
                "'event':'retract','target':'x'"
            })
    void everyKindIsWrittenAsItWasRead(String fields) {
        byte[] json = ("{'component':'Säge'," + fields + "}").replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        assertThat(EventJson.write(EventJson.parse(json, Header.NO_TIME))).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'2024-09-01T06:00:00.5Z'",
                "'2024-09-01t06:00:00.500z'",
                "'2024-09-01 08:00:00.5+02:00'",
                "'2024-09-01T11:30:00.5+0530'",
                "'2024-09-01T01:00:00.500999999-05'",
                "1725170400.5",
                "1725170400500",
                "1725170400500000",
                "1725170400500000000",
                "'1725170400500'",
                "1.7251704005e9"
            })
    void everySpellingOfATimeIsTheSameInstant(String time) {
        assertThat(with("'event': 'replaced', 'time': " + time).header().timeMs())
                .isEqualTo(1_725_170_400_500L);
    }

    @Test
    void absentFieldsTakeTheirDefaultsAndUnknownOnesAreIgnored() {
        assertThat(with("'event': 'load_cycles', 'Range': '5', 'mean': null, 'tags': {'range': [NaN]}, 'depth': 'n/a'"))
                .isEqualTo(new Event.LoadCycles(
                        new Header("a", RECORD_TIME, null, null, null, null), "main", 5, null, 1, null, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'event': 'meter', 'usage': NaN | usage: is NaN
        'event': 'meter', 'usage': -Infinity | usage: is -Infinity
        'event': 'meter', 'usage': 1e999 | usage: is
        'event': 'meter', 'usage': -1 | usage: is -1
        'event': 'meter', 'usage': '1,250' | usage: is "1,250"
        'event': 'meter', 'usage': '3d' | usage: is "3d"
        'event': 'meter', 'usage': [1] | usage: is a list
        'event': 'meter', 'usage': 1, 'Usage': 2 | usage: is given twice
        'event': 'meter', 'usage': 1, 'reset': 'maybe' | reset: is "maybe"
        'event': 'metre', 'usage': 1 | did you mean "meter"
        'usage': 1 | event: is missing
        'event': 'wear_reading' | depth: is missing
        'event': 'wear_reading', 'depth': 1, 'thickness': 2 | as well as thickness
        'event': 'load_samples', 'rate': 1, 'values': [1, NaN, [2]] | values[1]: is "NaN"
        'event': 'load_samples', 'values': [1] | rate: is missing
        'event': 'replaced', 'time': '2024-09-01T06:00:00' | has no time zone
        'event': 'replaced', 'time': '2024-02-30T06:00:00Z' | is not a date
        'event': 'replaced', 'time': 45536.25 | time: 45536 is not an epoch time
        'event': 'replaced', 'time': 1e99999999999 | time:
        'event': 'replaced'} {'a': 1 | more follows
        'event': 'replaced', | not valid JSON near column
        'event': 'replaced | cut short
        """)
    void aRefusalNamesTheField(String fields, String message) {
        assertThatThrownBy(() -> with(fields)).isInstanceOf(BadInput.class).hasMessageContaining(message);
    }

    @Test
    void sizesAreLimited() {
        for (String field : List.of(
                "'x': " + "[".repeat(40) + "]".repeat(40),
                "'rate': " + "1".repeat(200),
                "'id': '" + "x".repeat(20_000) + "'",
                "'rate': 1, 'values': [" + "0,".repeat(EventJson.MAX_SAMPLES) + "0]")) {
            assertThatThrownBy(() -> with("'event': 'load_samples', " + field))
                    .isInstanceOfSatisfying(
                            BadInput.class, e -> assertThat(e.reason()).isEqualTo(BadInput.Reason.OVER_LIMIT));
        }
    }

    @Property(tries = 3000, seed = "1")
    void aDamagedRecordIsReadOrRefusedAndNothingElse(
            @ForAll @IntRange(max = 200) int at, @ForAll byte value, @ForAll boolean cut) {
        byte[] json =
                "{\"component\":\"a\",\"event\":\"load_samples\",\"time\":\"2024-09-01T06:00:00Z\",\"rate\":1e1,\"values\":[1,null,2.5]}"
                        .getBytes(StandardCharsets.UTF_8);
        json[at % json.length] = value;
        byte[] damaged = cut ? Arrays.copyOf(json, at % json.length) : json;
        EventBatch batch = EventBatch.read(damaged, null);
        try {
            assertThat(EventJson.parse(damaged, 0).kind()).isEqualTo(EventKind.LOAD_SAMPLES);
            assertThat(batch.events()).hasSize(1);
        } catch (BadInput e) {
            assertThat(e.getMessage()).doesNotContain("\n", "jackson", "Feature");
        }
    }
}
