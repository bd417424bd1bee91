package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Browser;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;

/** An operator's shift, in Chromium, against a real station process. The screenshots go to target/screenshots. */
class StationPageIT {
    private static final Path SCREENSHOTS = Path.of("target", "screenshots");

    @TempDir
    Path scratch;

    private ChromeDriver browser;
    private BenchProcess station;
    private StationClient client;
    private Keyboard keys;
    private Path out;

    @BeforeEach
    void start() {
        browser = Browser.open();
        keys = new Keyboard(browser);
        out = scratch.resolve("out");
        station = BenchProcess.startUnder(
                List.of("env", "BENCH_TECHNICIAN_CODE=4711"),
                scratch,
                "station",
                "--sim",
                "--rig",
                Rigs.copy("tlc5922", scratch),
                "--out",
                out,
                "--port",
                0,
                "--realtime",
                "--station",
                "line-1",
                "--stop-after",
                2,
                "--rescan-delay",
                0,
                "--serial-pattern",
                "SN-.+");
        client = StationClient.of(station);
        resize(800, 480);
        browser.get(client.url());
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

    @Test
    void aShift() throws Exception {
        expect("word", "READY");
        look("ready");
        click("edit");
        keys.person().text("Badge 17").key("Tab").text("L2611-04").enter();
        expect("lot", "L2611-04");

        everyWayToTypeAControlCharacterGivesOneSerial();
        aStrayKeyJoinsNoScanAndAPersonMayTypeSlowly();
        aScanFillsNoOtherField();
        passesWhateverTheScannerAdds();
        aReloadASecondTabAndASecondScanLeaveOneRunToAbort();
        aRefusedScanShowsNoVerdict();
        errorAndFailAndTheStop();

        assertThat(Ran.records(out))
                .allMatch(each -> "Badge 17".equals(each.operator()) && "L2611-04".equals(each.lot()))
                .map(each -> each.serial() + " " + each.verdict())
                .containsExactlyInAnyOrder(
                        "SN-000101 PASS",
                        "SN-<b>1<GS>2 PASS",
                        "SN-000102 ABORTED",
                        "SN-000102 PASS",
                        "SN-000103 ERROR",
                        "SN-000103 FAIL",
                        "SN-000103 FAIL",
                        "SN-000105 FAIL",
                        "SN-000105 PASS",
                        "SN-000104 PASS");
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"))
                .isEqualTo(true);

        station.kill();
        expect("word", "OFFLINE");
        look("offline");
    }

    /** These labels are no serials of the product, so the station shows each as it read it, and tests nothing. */
    private void everyWayToTypeAControlCharacterGivesOneSerial() {
        List<Runnable> separators = List.of(
                () -> keys.alt("029", true).text("B").alt("030", true),
                () -> keys.alt("0029", false).text("B").alt("0030", false),
                () -> keys.alt("29", true)
                        .composed("↔")
                        .alt("066", true)
                        .composed("B")
                        .alt("30", true),
                () -> keys.control("]", "BracketRight").text("B").control("^", "Digit6"),
                () -> keys.control("+", "BracketRight").text("B").control("6", "Digit6"),
                () -> keys.key("F8").text("B").key("F9"));
        for (int i = 0; i < separators.size(); i++) {
            keys.scanner().text(i + "A");
            separators.get(i).run();
            keys.text("C").enter();
            expectRead(i + "A<GS>B<RS>C");
        }
        keys.scanner().control("b", "KeyB").text("D").control("\\", "Backslash").text("E");
        keys.control("c", "KeyC").control("m", "KeyM");
        expectRead("D<FS>E");
        keys.scanner()
                .alt("002", true)
                .text("F")
                .alt("028", true)
                .text("G")
                .alt("004", true)
                .alt("013", true);
        expectRead("F<FS>G");

        // By their manuals, IDAutomation's scanners send GS as F12, and Hand Held's as the down arrow.
        for (String key : List.of("F5", "F12", "ArrowDown")) {
            scan(key + "-0");
            expectRead(key + "-0");
            keys.scanner().text("SN-1").key(key).text("2").enter();
            expect("advice", "send control characters with Ctrl or as Alt codes");
        }
    }

    private void aStrayKeyJoinsNoScanAndAPersonMayTypeSlowly() {
        keys.person().text("xy").key("ArrowLeft");
        scan("H-100");
        expectRead("H-100");

        keys.after(2000, 5000)
                .text("J-")
                .person()
                .text("2x")
                .key("Backspace")
                .text("000")
                .enter();
        expectRead("J-2000");

        keys.scanner().text("K-30").after(300, 8).text("0000").enter();
        expectRead("K-300000");
        keys.scanner().text("LOT-").after(900, 8).text("SN-400").enter();
        expect("advice", "The scan came in pieces");

        keys.person().text("z");
        browser.executeScript("performance.now = () => 1e9");
        await().atMost(BenchProcess.PATIENCE).until(() -> value("#serial").isEmpty());
        browser.executeScript("delete performance.now");
    }

    private void aScanFillsNoOtherField() throws IOException {
        click("edit");
        keys.scanner().text("SN-500").key("Enter").enter();
        expect("shift-dialog", "A scan is not taken here");
        look("scan-into-shift");
        keys.person().key("Tab").scanner().text("SN-501").key("Tab");
        assertThat(value("[name=lot]")).isEqualTo("L2611-04");
        keys.scanner().text("SN-502");
        browser.findElement(By.cssSelector("#shift-dialog .primary")).click();
        await().atMost(BenchProcess.PATIENCE)
                .until(() -> !browser.findElement(By.id("shift-dialog")).isDisplayed());
        expect("advice", "A box was open");
        expect("operator", "Badge 17");
        expect("lot", "L2611-04");

        click("inject");
        look("choices");
        scan("Dead-600");
        expectRead("Dead-600");
        assertThat(value("#inject")).isEmpty();
    }

    private void expectRead(String serial) {
        await().atMost(Duration.ofSeconds(30))
                .pollInSameThread()
                .untilAsserted(() ->
                        assertThat(browser.findElement(By.id("unit")).getText()).isEqualTo(serial));
    }

    private void passesWhateverTheScannerAdds() throws IOException {
        keys.scanner().text("]C1SN-<b>1").alt("029", true).text("2").key("Tab");
        expect("word", "PASS");
        expect("unit", "SN-<b>1<GS>2");

        browser.findElement(By.cssSelector("#recent a")).click();
        browser.switchTo().frame("report");
        await().atMost(BenchProcess.PATIENCE)
                .until(() -> browser.getPageSource().contains("SN-&lt;b&gt;1"));
        browser.switchTo().defaultContent();
        look("report");

        // The report is still open.
        keys.scanner().text("SN-000101").key("Enter").enter();
        expect("unit", "SN-000101");
        expect("word", "PASS");
        assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo("serial");
    }

    private void aReloadASecondTabAndASecondScanLeaveOneRunToAbort() throws Exception {
        client.post("scan", "serial=SN-000102&inject=host-stall:ms=600000");
        await().atMost(BenchProcess.PATIENCE)
                .until(() ->
                        browser.findElements(By.cssSelector("#steps .PASS")).size() >= 4);
        browser.navigate().refresh();
        expect("unit", "SN-000102");
        assertThat(browser.findElements(By.cssSelector("#steps .PASS"))).hasSizeGreaterThanOrEqualTo(4);
        look("testing");

        String first = browser.getWindowHandle();
        browser.switchTo().newWindow(WindowType.TAB).get(client.url());
        expect("word", "TESTING");
        scan("SN-000999");
        expect("notice", "Only SN-000102 is tested");
        browser.close();
        browser.switchTo().window(first);

        click("abort");
        expect("word", "ABORTED");
        look("aborted");
        scan("SN-000102");
        expect("word", "PASS");
    }

    private void aRefusedScanShowsNoVerdict() throws IOException {
        scan("4006381333931");
        expect("word", "NOT TESTED");
        expect("advice", "not a serial");
        look("refused");
    }

    private void errorAndFailAndTheStop() throws IOException {
        simulate("no-chip-supply", "SN-000103");
        expect("word", "ERROR");
        expect("advice", "Do not scrap it, and do not ship it. Test it again. Call a technician.");
        expect("cause", "The chip supply is missing");
        look("error");

        simulate("open:channel=3", "SN-000103");
        expect("word", "FAIL");
        expect("cause", "OUT3");
        expect("yield", "75.0 %");
        look("fail");

        scan("SN-000103");
        expect("notice", "Retest 1 of 2");
        expect("fails", "2");
        expect("advice", "Put it in the reject bin.");
        look("retest-failed");
        scan("SN-000105");
        expect("word", "STOPPED");
        look("stopped");
        click("clear");
        scan("4711");
        expect("clear-dialog", "A scan is not taken here");
        assertThat(value("[name=code]")).isEmpty();
        look("scan-into-code");
        keys.person().text("1").enter();
        expect("clear-dialog", "not the technician's code");
        look("clear");
        keys.person().key("Backspace").text("4711").enter();
        expect("word", "READY");

        simulate("", "SN-000104");
        expect("word", "PASS");
        look("pass");
        scan("SN-000105");
        expect("recent", "OVERTURNED\nSN-000105");
        look("overturned");
    }

    private void simulate(String defect, String serial) {
        browser.findElement(By.cssSelector("option[value='" + defect + "']")).click();
        scan(serial);
    }

    private void scan(String label) {
        keys.scanner().text(label).enter();
    }

    private String value(String selector) {
        return browser.findElement(By.cssSelector(selector)).getDomProperty("value");
    }

    private void click(String id) {
        browser.findElement(By.id(id)).click();
    }

    private void expect(String id, String text) {
        await().atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .untilAsserted(() ->
                        assertThat(browser.findElement(By.id(id)).getText()).contains(text));
    }

    private void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** At both sizes, neither the page nor its verdict may need scrolling. */
    private void look(String name) throws IOException {
        Files.createDirectories(SCREENSHOTS);
        for (int[] size : new int[][] {{1920, 1080}, {800, 480}}) {
            resize(size[0], size[1]);
            Files.write(SCREENSHOTS.resolve(name + "-" + size[0] + ".png"), browser.getScreenshotAs(OutputType.BYTES));
            assertThat(browser.executeScript("""
                            return [document.documentElement, document.getElementById('result')]
                              .every(e => e.scrollWidth <= e.clientWidth + 1 && e.scrollHeight <= e.clientHeight + 1)"""))
                    .as("%s fits %d px", name, size[0])
                    .isEqualTo(true);
        }
    }
}
