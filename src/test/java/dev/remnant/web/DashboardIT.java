package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Browser;
import dev.remnant.testing.Http;
import dev.remnant.testing.Kafka;
import dev.remnant.testing.Patience;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The built-in page in a real browser, on a real service. Each test has parts of its own. */
class DashboardIT {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 360;
    private static final String FLEET = """
            version: 1
            types:
              pad: # lasts 6000 km
                clock: km
                alerts: {warning: 1000, critical: 200, basis: nominal}
                mechanisms:
                  lining: {model: wear, limit: 12 mm, rate: 0.002 mm/km, initial_thickness: 20 mm}
              beam:
                clock: h
                mechanisms:
                  weld: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1000000, slope: 3}, load: {peak: 300 MPa}}
              seal:
                clock: h
                mechanisms:
                  ring:
                    model: seal-ring
                    element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5}
                    shell: {stiffness: 400 kN/mm, yield_force: 8 kN}
                    seating_force: 20 kN
                    max_force: 44 kN
            components:
              - {match: "pad-*", type: pad}
              - {match: "*pad*", type: pad}
              - {match: "*beam", type: beam}
              - {match: "seal-*", type: seal}
            """;

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Served served;

    @BeforeAll
    static void start() {
        browser = new Browser(folder);
        served = Served.on(Kafka.newPrefix(), FLEET);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(browser).ifPresent(Browser::close);
        Optional.ofNullable(served).ifPresent(Served::close);
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.errors()).isEmpty();
    }

    private static String event(String component, String kind, Duration ago, Map<String, ?> fields) {
        Map<String, Object> all = new HashMap<>(fields);
        all.putAll(Map.of(
                "component",
                component,
                "event",
                kind,
                "time",
                Instant.now().minus(ago).toString()));
        return new ObjectMapper().valueToTree(all).toString();
    }

    /** A part that has run this far in the last ten days. */
    private static void run(String component, int usage) {
        served.http
                .post(List.of(
                        event(component, "meter", Duration.ofDays(10), Map.of("usage", 0)),
                        event(component, "meter", Duration.ZERO, Map.of("usage", usage))))
                .expect(202);
        served.http.awaitUsage(component, usage);
    }

    private static void openPart(String component, int width) {
        browser.open(
                served.http.url() + "/#/components/"
                        + URLEncoder.encode(component, StandardCharsets.UTF_8).replace("+", "%20"),
                width);
        browser.awaitExactly("h1", component);
    }

    private static void submit(String button) {
        browser.click(button);
        browser.awaitExactly("dialog");
    }

    @Test
    void aReadingShortensTheLifeAndRaisesAnAlertThatIsThenHandled() throws IOException {
        run("pad-front", 4000);
        openPart("pad-front", DESKTOP);
        browser.await(".figures", "nominal 2000 km");
        browser.awaitExactly(".part-head .badge", "OK");

        browser.click("Enter reading");
        browser.choose("What was measured", "Wear reading: thickness");
        browser.type("Value", "9,2");
        browser.type("meter", "4100");
        submit("Save");
        browser.await(".figures", "nominal 600 km", "4100 km");
        browser.await(".alerts", "Warning", "pad-front");
        browser.photograph("part-desktop");

        browser.click("Acknowledge");
        browser.type("Your name", "night shift");
        browser.type("Reason", "pad ordered");
        submit("Acknowledge");
        browser.await(".alerts", "Acknowledged by night shift", "pad ordered");

        browser.click("Shelve");
        browser.type("Reason", "until the stop");
        browser.choose("For", "8 hours");
        submit("Shelve");
        browser.await(".alerts", "Shelved until", "until the stop");
        JsonNode alert = served.http.items("/api/v1/alerts?component=pad-front").get(0);
        assertThat(alert.at("/acknowledged/by").asText()).isEqualTo("night shift");
        assertThat(Duration.between(
                        Instant.now(), Instant.parse(alert.at("/shelved/until").asText())))
                .isBetween(Duration.ofHours(7), Duration.ofHours(8));

        browser.click("Unshelve");
        browser.type("Reason", "no stop after all");
        submit("Unshelve");
        browser.awaitExactly(".alerts button", "Acknowledge", "Shelve");

        browser.click("Retract");
        submit("Retract");
        browser.await(".figures", "nominal 2000 km");
        browser.awaitExactly(".alerts");
    }

    @Test
    void aReplacementStartsANewLifeAndCanBeTakenBack() {
        run("pad-rear", 3000);
        openPart("pad-rear", DESKTOP);
        browser.click("Record replacement");
        submit("Record");
        browser.await(".figures", "nominal 6000 km");
        browser.await("#lives", "3000 km", "50 %");

        browser.click("Retract");
        submit("Retract");
        browser.await(".figures", "nominal 3000 km");
    }

    @Test
    void aTighteningIsEnteredByKeyboardAlone() {
        run("seal-1", 5);
        openPart("seal-1", DESKTOP);
        Patience.eventually().until(() -> {
            browser.press(Keys.TAB);
            return browser.texts(":focus").equals(List.of("Enter tightening or reading"));
        });
        // A live update must leave the focus where it is.
        served.http
                .post(List.of(event("seal-1", "meter", Duration.ZERO, Map.of("usage", 7))))
                .expect(202);
        browser.await(".figures", "meter at 7 h");
        browser.press(Keys.ENTER, Keys.TAB, "15", Keys.TAB, "k", Keys.TAB, Keys.ENTER);

        browser.await("#entries", "15 000 N", "Tightening after assembly");
        browser.await(".part-head", "Critical", "Under tightened");
    }

    @Test
    void whatCannotBeTakenStaysInTheFormWithItsReason() {
        Http http = served.http;
        http.call("PUT", Http.path("pad-used"), "{type: pad, installed_usage: 500}")
                .expect(201);
        openPart("pad-used", DESKTOP);
        browser.click("Enter reading");
        browser.type("Value", "1,200");
        browser.click("Save");
        browser.await("dialog .errors", "1200 or 1.200");

        // The service accepts this one, and only the part's state refuses it.
        browser.type("Value", "1.2");
        browser.type("meter", "100");
        browser.click("Save");
        browser.await("dialog .errors", "under the installed_usage of 500");
        browser.type("meter", "1100");
        submit("Save");
        browser.await("#entries", "1.2 mm", "600 km");

        browser.click("Rejected");
        browser.await(".items", "pad-used", "under the installed_usage of 500");
    }

    @Test
    void aFileIsStoredWholeOrNotAtAll() throws IOException {
        String head = "component,event,usage,depth\n";
        Path bad = Files.writeString(
                folder.resolve("bad.csv"), head + "pad-file,wear_reading,10,1\npad-file,wear,20,2\nnobody,meter,5,\n");
        Path good = Files.writeString(
                folder.resolve("good.csv"), head + "pad-filé,wear_reading,900,2\n", StandardCharsets.UTF_16);
        browser.open(served.http.url() + "/#/?search=pad-fil", DESKTOP);
        browser.click("Upload events");
        browser.field("File").sendKeys(bad.toString());
        browser.click("Upload");
        browser.await("dialog .errors", "Nothing was stored", "Line 3", "Line 4");

        browser.type("File", good.toString());
        submit("Upload");
        browser.awaitExactly(".fleet .part-link", "pad-filé");
    }

    @Test
    void theDueListGoesByDateAcrossClocksAndExportsAsItIsShown() throws IOException {
        run("due-pad-slow", 1000); // 5000 km left, in 50 days
        run("=due-pad-fast", 4000); // 2000 km left, in 5 days
        run("due-beam", 100);
        served.http
                .post(List.of(event("due-beam", "load_cycles", Duration.ZERO, Map.of("range", 400))))
                .expect(202);
        browser.open(served.http.url(), DESKTOP);
        browser.type("Search", "DUE-");
        browser.awaitExactly(".fleet .part-link", "due-beam", "=due-pad-fast", "due-pad-slow");
        browser.await(".fleet tbody tr:first-child", "Critical", "Overload", "weld");
        browser.photograph("fleet-desktop");

        browser.type("Due within", "30");
        browser.awaitExactly(".fleet .part-link", "due-beam", "=due-pad-fast");
        browser.click("Export CSV");
        Path sheet = Patience.eventually()
                .until(DashboardIT::exported, Optional::isPresent)
                .orElseThrow();
        assertThat(Files.readAllLines(sheet))
                .map(line -> line.split(",", 2)[0])
                .containsExactly("\uFEFF\"component\"", "\"due-beam\"", "\"'=due-pad-fast\"");

        browser.choose("Type", "pad");
        browser.awaitExactly(".fleet .part-link", "=due-pad-fast");
        browser.click("Critical");
        browser.await("main", "No part matches");

        openPart("due-beam", DESKTOP);
        browser.click("Clear overload");
        submit("Clear");
        browser.awaitExactly(".part-head .badge", "OK");
    }

    private static Optional<Path> exported() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("remnant-due-.*\\.csv"))
                    .findAny();
        }
    }

    @Test
    void aLongListComesAPageAtATime() {
        served.http
                .post(IntStream.rangeClosed(1, 52)
                        .mapToObj(i -> Samples.meter("many-pads-" + i, i))
                        .toList())
                .expect(202);
        browser.open(served.http.url() + "/#/?search=many-pads", DESKTOP);
        browser.await(".pager", "52 parts");
        browser.click("Next");
        browser.awaitExactly(".fleet .part-link", "many-pads-2", "many-pads-1");
        browser.click("Previous");
        browser.await(".fleet tbody tr:first-child", "many-pads-52");
    }

    @Test
    void usersTextStaysTextAndFitsAPhoneInBothThemes() throws IOException {
        String id = "<img src=x onerror=alert(1)>/?#%&\"" + "w".repeat(80) + "beam";
        served.http
                .call("PUT", Http.path(id), "{type: beam, labels: {note: \"<b>bold</b>\"}}")
                .expect(201);
        served.http
                .post(List.of(event(id, "load_cycles", Duration.ZERO, Map.of("range", 400, "usage", 3))))
                .expect(202);
        browser.open(served.http.url() + "/#/?search=onerror", PHONE);
        browser.await(".fleet", id, "<b>bold</b>", "Overload");
        assertPlainAndFitting("fleet-phone");

        browser.click(id);
        browser.awaitExactly("h1", id);
        browser.await("main", "Share of damage", "Acknowledge");
        assertThat(browser.script("return document.querySelectorAll('figure canvas').length"))
                .isEqualTo(2L);
        assertPlainAndFitting("part-phone");

        String background = "return getComputedStyle(document.body).backgroundColor";
        Object light = browser.script(background);
        browser.script("document.querySelector('#theme').click()");
        assertThat(browser.script(background)).isNotEqualTo(light);
        browser.click("Alerts");
        browser.await(".alerts", id);
        assertPlainAndFitting("alerts-phone-dark");
        browser.script("localStorage.clear()");

        assertThat(served.http
                        .get("/")
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
    }

    private static void assertPlainAndFitting(String name) throws IOException {
        browser.photograph(name);
        assertThat(browser.texts("main img, main b")).isEmpty();
        assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                .isEqualTo(true);
    }

    @Test
    void aNewServiceAsksForItsTokensShowsTheFirstEventAndSaysWhenItIsGone() throws IOException {
        try (Served guarded = Served.on(
                Kafka.newPrefix(), FLEET, "--read-token=reading-0123456789", "--ingest-token=ingesting-0123456789")) {
            browser.open(guarded.http.url(), DESKTOP);
            browser.type("token", "not-the-token-at-all");
            browser.click("Open");
            browser.await("main", "does not allow reading");
            browser.type("token", "reading-0123456789");
            browser.click("Open");
            browser.await(".welcome", "Send the first event", "Authorization");
            browser.photograph("empty-desktop");

            String shown = browser.texts(".welcome pre").get(0).replaceFirst(".* -d '(.*)'", "$1");
            guarded.http
                    .call("POST", "/api/v1/events", shown, "Authorization", "Bearer ingesting-0123456789")
                    .expect(202);
            browser.awaitExactly(".welcome");

            browser.click("pad-1");
            browser.click("Enter meter");
            browser.type("meter", "1000");
            browser.click("Save");
            browser.type("Token", "ingesting-0123456789");
            submit("Save");
            browser.await(".figures", "nominal 5000 km");
        }
        browser.await("#trouble", "Not updated since");
    }
}
