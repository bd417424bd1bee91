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
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** An operator's shift, in Chromium, against a real station process. The screenshots go to target/screenshots. */
class StationPageIT {
    private static final Path SCREENSHOTS = Path.of("target", "screenshots");

    @TempDir
    Path scratch;

    private ChromeDriver browser;
    private BenchProcess station;
    private StationClient client;
    private Path out;

    @BeforeEach
    void start() {
        browser = Browser.open();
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
        type("Badge 17", Keys.TAB, "L2611-04", Keys.ENTER);
        expect("lot", "L2611-04");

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
                        "SN-000104 PASS");
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"))
                .isEqualTo(true);

        station.kill();
        expect("word", "OFFLINE");
        look("offline");
    }

    private void passesWhateverTheScannerAdds() throws IOException {
        type("]C1SN-<b>1");
        new Actions(browser)
                .keyDown(Keys.CONTROL)
                .sendKeys("]")
                .keyUp(Keys.CONTROL)
                .perform();
        type("2", Keys.TAB);
        expect("word", "PASS");
        expect("unit", "SN-<b>1<GS>2");

        browser.findElement(By.cssSelector("#recent a")).click();
        browser.switchTo().frame("report");
        await().atMost(BenchProcess.PATIENCE)
                .until(() -> browser.getPageSource().contains("SN-&lt;b&gt;1"));
        browser.switchTo().defaultContent();
        look("report");

        // The report is still open.
        type("SN-000101", Keys.ENTER, Keys.ENTER);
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
        type("SN-000999", Keys.ENTER);
        expect("notice", "Only SN-000102 is tested");
        browser.close();
        browser.switchTo().window(first);

        click("abort");
        expect("word", "ABORTED");
        look("aborted");
        type("SN-000102", Keys.ENTER);
        expect("word", "PASS");
    }

    private void aRefusedScanShowsNoVerdict() throws IOException {
        type("4006381333931", Keys.ENTER);
        expect("word", "NOT TESTED");
        expect("advice", "not a serial");
        look("refused");
    }

    private void errorAndFailAndTheStop() throws IOException {
        simulate("no-chip-supply", "SN-000103");
        expect("word", "ERROR");
        expect("advice", "Do not scrap; call a technician");
        expect("cause", "The chip supply is missing");
        look("error");

        simulate("open:channel=3", "SN-000103");
        expect("word", "FAIL");
        expect("cause", "OUT3");
        expect("yield", "75.0 %");
        look("fail");

        type("SN-000103", Keys.ENTER);
        expect("word", "STOPPED");
        expect("notice", "Retest 1 of 2");
        look("stopped");
        click("clear");
        type("1", Keys.ENTER);
        expect("clear-dialog", "not the technician's code");
        look("clear");
        type(Keys.BACK_SPACE, "4711", Keys.ENTER);
        expect("word", "READY");

        simulate("", "SN-000104");
        expect("word", "PASS");
        look("pass");
    }

    private void simulate(String defect, String serial) {
        browser.findElement(By.cssSelector("option[value='" + defect + "']")).click();
        type(serial, Keys.ENTER);
    }

    /** Into whatever has the focus, as a scanner does. */
    private void type(CharSequence... keys) {
        new Actions(browser).sendKeys(keys).perform();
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
