package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Browser;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.hilbench.testing.UsersPart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.chrome.ChromeDriver;

/** No scan leaves the last unit's PASS on the screen. These tests never give the serial field the focus. */
class LostScansIT {
    @TempDir
    Path scratch;

    private ChromeDriver browser;
    private Keyboard keys;
    private BenchProcess station;
    private StationClient client;
    private int units;

    enum Pointer {
        MOUSE,
        FINGER
    }

    @BeforeEach
    void start() {
        browser = Browser.open();
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 800, "height", 480, "deviceScaleFactor", 1, "mobile", false));
        browser.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", true));
        keys = new Keyboard(browser);
    }

    @AfterEach
    void stop() {
        if (station != null) {
            station.close();
        }
        if (browser != null) {
            browser.quit();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aScanAfterEachAnswerIsTested(Pointer pointer) throws IOException {
        open(UsersPart.install(scratch, "ask-one"));
        for (String button : List.of(
                "[data-answer=yes]",
                "[data-answer=ok]",
                "#question-dialog .primary:not([type])",
                "[data-answer=no]",
                "#question-abort")) {
            String serial = scanNext();
            see("#question-dialog", "Abort");
            if (browser.findElement(By.id("typed")).isDisplayed()) {
                keys.person().text("2647");
            }
            press(pointer, button);
            see("#recent", serial);
        }
        see("#unit", scanNext());
    }

    @ParameterizedTest
    @EnumSource
    void aScanAfterEveryOtherBoxIsTested(Pointer pointer) {
        open(Rigs.copy("tlc5922", scratch), "--plan", "full-scale", "--stop-after", 1);
        passNext();
        for (List<String> presses : List.of(
                List.of("#edit", "#shift-dialog .cancel"),
                List.of("#edit", "#shift-title", "#shift-dialog .primary"),
                List.of("#recent a", "#report-dialog .cancel"),
                List.of("#recent a", "#report"),
                List.of("#inject"),
                List.of("#word", "#word"),
                List.of("#abort"))) {
            presses.forEach(target -> press(pointer, target));
            patiently().until(() -> !browser.findElement(By.id("shift-dialog")).isDisplayed());
            passNext();
        }
        browser.findElement(By.cssSelector("option[value='open:channel=3']")).click();
        scanNext();
        see("#word", "STOPPED");
        browser.findElement(By.cssSelector("option[value='']")).click();
        Stream.of("#clear", "#clear-dialog .cancel", "#clear", "#clear-dialog .primary")
                .forEach(target -> press(pointer, target));
        see("#word", "READY");
        passNext();
    }

    @Test
    void aScanThatStartsNoTestTakesThePassFromTheStationToo() throws Exception {
        open(Rigs.copy("tlc5922", scratch), "--plan", "off-state");
        passNext();
        keys.scanner().text("SN-NO-ENTER");
        seeRefusal("did not end with Enter");
        look("unended");
        keys.person().enter();
        see("#recent", "SN-NO-ENTER");

        keys.scanner().text("    ").enter();
        seeRefusal("Scan again");

        // An input method for Chinese or Japanese takes the keys for itself.
        passNext();
        keys.scanner().key("Process").key("Process").key("Process").key("Process");
        seeRefusal("Scan again");

        passNext();
        press(Pointer.FINGER, "#edit");
        scanNext();
        press(Pointer.FINGER, "#shift-dialog .cancel");
        seeRefusal("A box was open");
        browser.navigate().refresh();
        seeRefusal("A box was open");
    }

    @Test
    void aReportThatIsGoneKeepsNoKeys() throws IOException {
        open(Rigs.copy("tlc5922", scratch), "--plan", "off-state");
        passNext();
        browser.executeScript("document.querySelector('#recent a').href = 'units/GONE/001/report.html'");
        press(Pointer.FINGER, "#recent a");
        patiently().until(() ->
                (Boolean) browser.executeScript("return !document.getElementById('report').contentDocument"));
        press(Pointer.FINGER, "#report");
        passNext();

        browser.executeScript("document.hasFocus = () => false");
        see("#unfocused", "Scans do not reach this page");
        look("unfocused");
    }

    @Test
    void aQuestionShowsItsUnitAndItsTimeAndTakesYOrNFromAPersonOnly() throws Exception {
        open(UsersPart.install(scratch, "ask-one"));
        String first = scanNext();
        see("#question-unit", first);
        // A question waits for two minutes unless its step says otherwise.
        assertThat(text("#question-time")).matches("(2:00|[01]:\\d\\d) left");
        String before = text("#question-time");
        patiently().until(() -> text("#question-time").compareTo(before) < 0);
        look("yes-or-no");
        keys.scanner().text("N").enter();
        keys.scanner().text("N-100").enter();
        keys.scanner().text("100-N");
        see("#question-dialog .problem", "A scan is not taken here");
        keys.person().text("y");
        see("#word", "PASS");
        see("#notice", "Only " + first + " is tested");

        for (int i = 0; i < 2; i++) {
            String serial = scanNext();
            see("#question-unit", serial);
            press(Pointer.MOUSE, "#question-abort");
            see("#recent", serial);
        }
        see("#question-unit", scanNext());
        keys.person().text("N").enter();
        see("#word", "FAIL");
        assertThat(Ran.records(scratch.resolve("out"))).hasSize(4);
    }

    private void open(Path rig, Object... more) {
        open(Stream.concat(Stream.of("--sim", "--rig", rig, "--out", scratch.resolve("out")), Stream.of(more))
                .toList());
    }

    private void open(List<Object> arguments) {
        station = BenchProcess.start(
                scratch,
                Stream.concat(Stream.of("station", "--port", 0), arguments.stream())
                        .toArray());
        client = StationClient.of(station);
        browser.get(client.url());
        see("#word", "READY");
    }

    private String scanNext() {
        String serial = "TLC5922-2026W52-" + (100_000 + ++units);
        keys.scanner().text(serial).enter();
        return serial;
    }

    private void passNext() {
        String serial = scanNext();
        see("#recent", serial);
        see("#result", "PASS\n" + serial);
    }

    private void seeRefusal(String why) throws Exception {
        see("#word", "NOT TESTED");
        see("#advice", why);
        assertThat(client.state().getString("phase")).isEqualTo("REFUSED");
    }

    /** Presses the middle of an element, where a button has its label. */
    private void press(Pointer pointer, String selector) {
        patiently().until(() -> browser.findElement(By.cssSelector(selector)).isDisplayed());
        Rectangle box = browser.findElement(By.cssSelector(selector)).getRect();
        int x = box.x + box.width / 2;
        int y = box.y + box.height / 2;
        if (pointer == Pointer.FINGER) {
            browser.executeCdpCommand(
                    "Input.dispatchTouchEvent",
                    Map.of("type", "touchStart", "touchPoints", List.of(Map.of("x", x, "y", y))));
            browser.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
        } else {
            for (String type : List.of("mousePressed", "mouseReleased")) {
                browser.executeCdpCommand(
                        "Input.dispatchMouseEvent",
                        Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
            }
        }
    }

    private void see(String selector, String expected) {
        patiently().untilAsserted(() -> assertThat(text(selector)).contains(expected));
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofMinutes(1)).pollInSameThread();
    }

    private String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }

    private void look(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + "-800.png"), browser.getScreenshotAs(OutputType.BYTES));
    }
}
