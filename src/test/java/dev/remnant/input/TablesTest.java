package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One inspection sheet, saved in many ways. A bar stands for a line break and an arrow for a tab. */
class TablesTest {
    private static final String CLEAN =
            "component,event,time,usage,depth|Säge,wear_reading,2026-03-04,980,1.25|Säge,wear_reading,2026-03-25,1250,2.5";
    private static final List<String> EVENTS = List.of(
            "{'component':'Säge','event':'wear_reading','time':'2026-03-04T00:00:00Z','usage':980,'depth':1.25}",
            "{'component':'Säge','event':'wear_reading','time':'2026-03-25T00:00:00Z','usage':1250,'depth':2.5}");

    private static byte[] bytes(String text, String charset) {
        return text.replace('|', '\n').replace('>', '\t').getBytes(Charset.forName(charset));
    }

    private static ReadOptions options(String given) {
        return ReadOptions.parse(
                "--",
                Stream.ofNullable(given)
                        .map(option -> option.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    private static List<String> events(byte[] body, ReadOptions options) {
        EventBatch batch = EventBatch.read(body, null, options, null);
        assertThat(batch.problems()).isEmpty();
        return batch.events().stream()
                .map(row -> new String(EventJson.write(row.event()), StandardCharsets.UTF_8).replace('"', '\''))
                .toList();
    }

    private static List<String> problems(byte[] body) {
        return EventBatch.read(body, null, ReadOptions.NONE, null).problems().stream()
                .map(problem -> problem.line() + ": " + problem.cause().getMessage())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            Prüfliste 2026;;;||Component;Event;Date;Usage;Depth;|Säge;Wear reading;04.03.2026;980;1,25;|;;;|Säge;WEAR_READING;25.03.2026;1.250;2,5; @
            sep=;|Part ID;Date;Usage;Wear depth|Säge;3/4/2026;980;1.25|Säge;3/25/2026;1,250;2.5 @
            component>date>usage>depth|>>->-|Säge>04/03/2026>980>1,25|Säge>25/03/2026>1 250>2,5 @
            component,date,usage,depth|Säge,4-Mar-26,980,"1,25",,|Säge,"March 25, 2026",1'250,"2,5",, @
            component,"time",usage,depth|Säge,4. März 2026,980,1.25|Säge,20260325,"1,250.0",2.5 @
            component,Date (dd/mm/yy),usage,depth|Säge,04/03/26,980,1.25|Säge,25/03/26,1250,2.5 @
            component,date,time,usage,depth|Säge,2026/3/4,1:00 AM,980,1.25|Säge,2026/3/25,01:00:00,1250,2.5 @ zone=europe/berlin
            component,Time (UTC),usage,depth|Säge,2026-03-04 00:00,980,1.25|Säge,2026-03-24 7:00 PM -05:00,1250,2.5 @ zone=Asia/Tokyo
            component;time;usage;depth|Säge;2026-03-04;980;1,250|Säge;2026-03-25;1.250;2,500 @ decimal=comma
            component,time,usage,depth|Säge,2026-03-04,980,1.250|component,time,usage,depth|Säge,2026-03-25,1250,2.500 @
            """)
    void everyWayOfSavingGivesTheCleanEvents(String saved, String option) {
        for (String charset : List.of("UTF-8", "UTF-16", "windows-1252")) {
            assertThat(events(bytes(saved, charset), options(option)))
                    .as(charset)
                    .isEqualTo(EVENTS);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            component,Usage (h),Depth [µm]|a,7,30 @ 'usage':7,'usage_unit':'h','unit':'µm','depth':30
            component,usage_km,"Depth|in"|a,7,30 @ 'usage_unit':'km','unit':'in','depth':30
            component;usage;thickness|;[h];[in]|a;7;0,5 @ 'usage_unit':'h','unit':'in','thickness':0.5
            component,Range / GPa,Mean (MPa),Cycles|a,0.2,50,900 @ 'unit':'GPa','range':0.2,'mean':0.05,'count':900
            component,Cycles,Crack length in mm|a,9000,3 @ 'crack_reading','usage':9000,'usage_unit':'cycles','unit':'mm'
            component,usage,depth|a,7,n/a @ 'meter','usage':7
            component,event,depth (mm),length (in)|a,crack_reading,,2 @ 'unit':'in','length':2
            """)
    void headingsGiveUnitsAndTheKindOfEvent(String saved, String expected) {
        assertThat(events(bytes(saved, "UTF-8"), ReadOptions.NONE))
                .singleElement()
                .asString()
                .contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            component,time,depth|a,03/04/2026,1|a,05/04/2026,2 @ 2: time: "03/04/2026" could be 2026-03-04 or 2026-04-03, and nothing in the file settles it; give --dates
            component,time,depth|a,26-03-04,1 @ --dates
            component,time,depth|a,13/04/2026,1|a,04/13/2026,1|a,03/04/2026,1 @ 4: time:
            component,time,depth|a,2026-03-04 08:30,1|a,2026-03-05 08:30,1 @ --zone
            component,time,depth|a,2026-02-30,1 @ is not a date
            component,time,depth|a,46085,1 @ not an epoch time
            component;depth|a;1,250|a;2,500 @ --decimal
            component,depth|a,"1,250" @ --decimal
            component;depth|a;1,5|a;2.5|a;1.250 @ 4: depth:
            component,depth|a,1,5 @ cell 3 has no heading
            component,depth,note|a,1,5, @ more cells
            title|component,depth|a,1|a,"1.5 @ 4: a quote is not closed
            component,depth,Depth (in)|a,1,1 @ heads two columns
            component,usage total,depth|a,1,1 @ call it usage
            component,Time (h),depth|a,1,1 @ running time
            component,unit,depth (mm)|a,in,1 @ the heading says
            component,force|a,100 @ add a column named event
            component,usage,Abrieb|a,100,1.5 @ add a column named event
            name,value|a,1 @ headings that include component
            """)
    void whatCouldBeMisreadIsRefusedOnceWithItsCause(String saved, String message) {
        assertThat(problems(bytes(saved, "UTF-8"))).singleElement().asString().contains(message);
    }

    @Test
    void aCodePageInDoubtIsSettledByItsNameOrByTheFleet() {
        byte[] body = bytes("component,usage|Nóż,7", "windows-1250");
        Fleet fleet = FleetFile.parse("""
                version: 1
                types: {t: {clock: h, mechanisms: {m: {model: wear, limit: 1 mm, rate: 0.1 mm/h}}}}
                components: [{id: Nóż, type: t}]
                """, "fleet.yaml");
        assertThat(problems(body)).singleElement().asString().contains("--encoding", "Nóż");
        assertThat(events(body, options("encoding=1250")))
                .singleElement()
                .asString()
                .contains("Nóż");
        assertThat(events(body, ReadOptions.NONE.with(fleet)))
                .singleElement()
                .asString()
                .contains("Nóż");
        assertThat(EventBatch.read(body, "text/csv; charset=windows-1250", ReadOptions.NONE, null)
                        .events())
                .hasSize(1);
        byte[] late = bytes("component,usage|" + "abcdefghij,7|".repeat(6000) + "Nóż,7", "windows-1250");
        assertThat(problems(late)).singleElement().asString().contains("--encoding");
        assertThat(events(late, options("encoding=1250"))).last().asString().contains("Nóż");
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @Test
    void gzipIsUnpackedUpToALimit() throws IOException {
        byte[] packed = gzip(bytes(CLEAN, "UTF-8"));
        assertThat(events(packed, ReadOptions.NONE)).isEqualTo(EVENTS);
        assertThat(problems(Arrays.copyOf(packed, packed.length - 9)))
                .singleElement()
                .asString()
                .contains("cut short");
        assertThat(problems(gzip(bytes((" ".repeat(1000) + "|").repeat(40_000), "UTF-8"))))
                .singleElement()
                .asString()
                .contains("unpacks to over");
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Inspections");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 0, "Saw blades");
                List<String> headings = List.of("Component", "Date", "Usage", "Depth");
                IntStream.range(0, 4).forEach(i -> sheet.value(2, i + 1, headings.get(i)));
                for (int row = 3; row < 5; row++) {
                    sheet.value(row, 1, "Säge");
                    sheet.value(row, 2, LocalDate.of(2026, 3, row == 3 ? 4 : 25));
                    sheet.style(row, 2).format("dd/mm/yyyy").set();
                    sheet.value(row, 3, row == 3 ? 980 : 1250);
                    sheet.style(row, 3).format("#,##0 \"h\"").set();
                }
                sheet.value(3, 4, 1.25);
                sheet.value(4, 4, "2,5");
            }
        }
        return out.toByteArray();
    }

    @Test
    void aWorkbookIsReadFromTheOneSheetThatHasEvents() throws IOException {
        assertThat(events(workbook("March"), ReadOptions.NONE)).isEqualTo(EVENTS);
        byte[] two = workbook("March", "Copy");
        assertThat(problems(two)).singleElement().asString().contains("\"March\", \"Copy\"", "--sheet");
        assertThat(events(two, options("sheet=copy"))).isEqualTo(EVENTS);
        assertThat(problems(workbook())).singleElement().asString().contains("no sheet of events");
        assertThat(problems(Arrays.copyOf(two, 900))).singleElement().asString().contains("damaged");
    }
}
