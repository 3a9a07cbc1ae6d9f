package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    private static final Fleet FLEET = FleetFile.parse("""
            version: 1
            types: {t: {clock: h, mechanisms: {m: {model: sn-fatigue, curve: ec3-90}}}}
            components: [{match: "*", type: t}]
            telegraf:
              - measurement: "strain*"
                tags: {site: north yard}
                component: "{crane}-boom"
                event: load_samples
                fields: {values: gauge 1}
                rate: 10 Hz
                unit: microstrain
              - {measurement: plc, component: "{crane}-boom", event: meter, fields: {usage: runtime}, usage_unit: min}
            """, "fleet.yaml");
    private static final String SAMPLE =
            "{'component':'c,1-boom','event':'load_samples','time':'2026-10-02T09:00:00Z','unit':'microstrain','rate':10,'values':[-12.5]}";
    private static final String METER =
            "{'component':'c-boom','event':'meter','time':'2026-10-02T09:00:00Z','usage':90,'usage_unit':'min'}";

    private static byte[] bytes(String text) {
        return text.replace('\'', '"').replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    }

    private static String json(Event event) {
        return new String(EventJson.write(event), StandardCharsets.UTF_8).replace('"', '\'');
    }

    /** As a record, which must agree with the same bytes as a body. */
    private static List<String> read(String text) {
        List<String> events = Messages.read(bytes(text), Header.NO_TIME, FLEET).stream()
                .map(MessagesTest::json)
                .toList();
        EventBatch batch = EventBatch.read(bytes(text), null, ReadOptions.NONE.with(FLEET), null);
        assertThat(batch.problems()).isEmpty();
        assertThat(batch.events().stream().map(row -> json(row.event()))).isEqualTo(events);
        return events;
    }

    @Test
    void lineProtocolAndTelegrafsJsonGiveTheSameEvents() {
        assertThat(
                        read(
                                "# a comment|strain_a,crane=c\\,1,site=north\\ yard gauge\\ 1=-1.25e1,note='a \\'b\\', c=d',ok=T 1790931600000000000"
                                        + "|cpu,host=x idle=99|strain,crane=c,site=south gauge\\ 1=4|plc,crane=c runtime=90i 1790931600|"))
                .containsExactly(SAMPLE, METER);
        String meter = "{'fields':{'runtime':90},'name':'plc','tags':{'crane':'c'},'timestamp':1790931600}";
        assertThat(read(meter)).containsExactly(METER);
        assertThat(read(
                        "{'metrics':[{'fields':{'gauge 1':-12.5},'name':'strain','tags':{'crane':'c,1','site':'north yard'},"
                                + "'timestamp':1790931600000}," + meter + "]}"))
                .containsExactly(SAMPLE, METER);
    }

    @Test
    void aCloudEventLendsItsDataWhatThatLacks() {
        String expected = "{'component':'a','event':'meter','time':'2026-10-02T09:00:00Z','usage':4,'id':'/plc#17'}";
        String envelope = "'specversion':'1.0','id':'17','source':'/plc','time':'2026-10-02T09:00:00Z',";
        assertThat(read("{'data':{'usage':4}," + envelope + "'type':'com.plant.meter','subject':'a'}"))
                .containsExactly(expected);
        String data = Base64.getEncoder().encodeToString(bytes("{'component':'a','event':'meter','usage':4}"));
        assertThat(read("{" + envelope + "'type':'x','subject':'b','data_base64':'" + data + "'}"))
                .containsExactly(expected);
    }

    @Test
    void aPlainEventMayHaveFieldsOfThoseNames() {
        assertThat(read("{'name':'x','fields':{'a':1},'data':[1],'component':'a','event':'replaced','specversion':1}"))
                .containsExactly("{'component':'a','event':'replaced'}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            plc,crane=c runtme=4 @ fits no rule
            plc runtime=4 @ no tag "crane"
            plc,crane=c runtime=4|plc,crane=c runtime=1,5 @ line 2: is not valid line protocol
            plc,crane=c runtime=4 12 13 @ a timestamp
            plc,crane=c runtime='4 @ closing quote
            plc,crane=c runtime=true @ usage: is true
            {'specversion':'1.0','data':'<xml/>'} @ data: is not JSON
            """)
    void aBadRecordIsRefusedWhole(String text, String message) {
        assertThatThrownBy(() -> Messages.read(bytes(text), 0, FLEET))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }
}
