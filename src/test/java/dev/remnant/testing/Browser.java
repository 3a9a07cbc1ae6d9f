package dev.remnant.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, used as a person would: by the words on buttons and labels. Every step waits for its element. */
public final class Browser implements AutoCloseable {
    /** Held, or its level is forgotten. Selenium warns of a missing DevTools library, which nothing here needs. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    /** Its profile and downloads go in the folder. */
    public Browser(Path folder) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Outside.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root otherwise.
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        // With the driver named, Selenium does not try to download one.
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Outside.program("chromedriver").toFile())
                        .build(),
                options);
    }

    /** Loads the page afresh, at that width. */
    public void open(String url, int width) {
        driver.get("about:blank");
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        driver.get(url);
    }

    /** The text of each element that the selector finds now, with all kinds of space as plain ones. */
    public List<String> texts(String selector) {
        List<?> texts = (List<?>)
                script("return [...document.querySelectorAll(arguments[0])].map(each => each.innerText)", selector);
        return texts.stream()
                .map(text -> text.toString().replaceAll("[\\s\\p{Z}]+", " ").strip())
                .toList();
    }

    /** Waits until the elements of the selector, together, hold all of these. */
    public void await(String selector, String... texts) {
        Patience.eventually()
                .untilAsserted(() -> assertThat(String.join(" | ", texts(selector)))
                        .as(selector + " in " + texts("body"))
                        .contains(texts));
    }

    /** Waits until the selector finds just these, in order. */
    public void awaitExactly(String selector, String... texts) {
        Patience.eventually()
                .untilAsserted(() -> assertThat(texts(selector))
                        .as(selector + " in " + texts("body"))
                        .containsExactly(texts));
    }

    /** Clicks the first button or link that holds these words; in a dialog, if one is open. */
    public void click(String words) {
        Patience.eventually()
                .ignoreException(StaleElementReferenceException.class)
                .until(() -> {
                    find("button, a", words).click();
                    return true;
                });
    }

    /** The control of the first label that holds these words. */
    public WebElement field(String words) {
        return find("label", words).findElement(By.cssSelector("input, select"));
    }

    public void type(String label, String text) {
        WebElement field = field(label);
        field.clear();
        field.sendKeys(text);
    }

    public void choose(String label, String option) {
        field(label).findElements(By.tagName("option")).stream()
                .filter(each -> each.getText().equals(option))
                .findFirst()
                .orElseThrow()
                .click();
    }

    /** Sends keys to whatever has the focus. */
    public void press(CharSequence... keys) {
        for (CharSequence key : keys) {
            driver.switchTo().activeElement().sendKeys(key);
        }
    }

    private WebElement find(String selector, String words) {
        String search = "const scope = document.querySelector('dialog[open]') ?? document;"
                + "return [...scope.querySelectorAll(arguments[0])].find(each => each.checkVisibility() && !each.disabled && each.innerText.includes(arguments[1]))";
        return (WebElement)
                Patience.eventually().alias(words).until(() -> script(search, selector, words), Objects::nonNull);
    }

    public Object script(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** The console's errors since the last call, among them all that the page's policy blocked. Refusals by the service are left out. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .filter(message -> !(message.contains("/api/v1/") && message.contains("Failed to load resource")))
                .toList();
    }

    /** Saves the window as {@code target/screenshots/NAME.png}. */
    public void photograph(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
