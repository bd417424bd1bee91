package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.SerialLock;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Browser;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** Stations that grade, trim, have a site or have a golden unit, in Chromium on the smallest screen. */
@OnlyInCi
class StationOptionsPageIT {
    @TempDir
    Path scratch;

    /** A simulated station keeps its shift by the rig's file, so a restart needs the same one. */
    private Path rig;

    private ChromeDriver browser;

    @BeforeEach
    void start() {
        browser = Browser.open();
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 800, "height", 480, "deviceScaleFactor", 1, "mobile", false));
    }

    @AfterEach
    void stop() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aPassShowsItsGradeLargeAndAFailShowsNone() throws IOException {
        Path limits = Files.writeString(scratch.resolve("grades.json"), """
                {"format": 1, "grades": {"step": "full-scale", "measurement": "mean", "bins": [{"name": "EXTRA BRIGHT"}]}}""");
        try (BenchProcess station = station("--limits", limits)) {
            test("SN-1", "PASS");
            assertThat(text("grade")).isEqualTo("EXTRA BRIGHT");
            assertThat(browser.findElement(By.id("grade")).getSize().getHeight())
                    .isGreaterThan(50);
            assertThat(browser.executeScript(
                            "const e = document.getElementById('result'); return e.scrollHeight <= e.clientHeight + 1"))
                    .isEqualTo(true);
            look("grade");
            station.awaitOutput("PASS  SN-1.*grade EXTRA BRIGHT");
            plant("open:channel=3");
            test("SN-2", "FAIL");
            assertThat(text("grade")).isEmpty();
        }
    }

    @Test
    void aUnitWithNoTryLeftIsTrimmedAndCountsInNoYield() throws IOException {
        Ran.simulate(Rigs.copy("tlc5922", scratch), scratch.resolve("out"), "--serial", "SN-1", "--plan", "off-state");
        try (BenchProcess station = station("--plan", "trim", "--retest-limit", 0)) {
            test("SN-2", "PASS");
            test("SN-1", "PASS");
            assertThat(text("passes")).isEqualTo("2");
            assertThat(text("yield")).doesNotContain("%");
            assertThat(text("notice")).isEmpty();
            station.awaitOutput("PASS  SN-1");
            browser.findElement(By.cssSelector("#recent a")).click();
            browser.switchTo().frame("report");
            await().atMost(BenchProcess.PATIENCE)
                    .pollInSameThread()
                    .untilAsserted(() -> assertThat(browser.getPageSource())
                            .contains("before (LSB) against Channel", "after (LSB) against Channel"));
        }
    }

    @Test
    void aGoldenUnitThatMissesStopsTheStationAndVoidsItsVerdicts() throws IOException {
        Object[] options = {"--golden", "GOLD", "--golden-every", 3, "--serial-pattern", "SN-.", "--rescan-delay", 0};
        try (BenchProcess station = station(options)) {
            see("word", "GOLDEN UNIT");
            look("golden-due");
            test("SN-1", "NOT TESTED");
            test("GOLD", "RIG OK");
            assertThat(text("recent")).isEqualTo("RIG OK\nGOLD");
            station.awaitOutput("RIG OK  GOLD");
            look("golden-good");
            test("SN-1", "PASS");
            plant("open:channel=3");
            test("SN-2", "FAIL");
            assertThat(text("advice")).startsWith("OUT3 never conducted. Reseat");
            look("reseat");
            new Keyboard(browser).scanner().text("SN-2").enter();
            see("fails", "2");
            assertThat(text("advice")).contains("reject bin");
            assertThat(text("notice")).contains("3 tests ago. Test the golden unit GOLD next.");
            test("SN-3", "NOT TESTED");

            new Keyboard(browser).scanner().text("GOLD").enter();
            see("word", "STOPPED");
            assertThat(text("cause")).contains("the rig is at fault", "SN-1, SN-2.");
            assertThat(Stream.of("passes", "fails", "errors", "yield").map(this::text))
                    .containsExactly("0", "0", "3", "–");
            assertThat(text("recent")).doesNotContain("FAIL", "PASS").contains("VOID\nSN-1");
            assertThat(text("voided")).isEqualTo("SN-1\nSN-2");
            look("golden-missed");
            station.awaitOutput("ERROR  GOLD");
        }
        try (BenchProcess station = station(options)) {
            see("word", "STOPPED");
            browser.findElement(By.id("clear")).click();
            browser.findElement(By.cssSelector("#clear-dialog .primary")).click();
            see("word", "GOLDEN UNIT");
            assertThat(text("recent")).contains("VOID\nSN-1", "RIG OK\nGOLD");
            browser.findElement(By.id("edit")).click();
            browser.findElement(By.name("new")).click();
            browser.findElement(By.cssSelector("#shift-dialog .primary")).click();
            see("shift-title", "");
            see("recent", "");
            test("GOLD", "RIG OK");
            assertThat(text("voided")).isEqualTo("SN-1\nSN-2");
            test("SN-2", "PASS");
            assertThat(text("voided")).isEqualTo("SN-1");
            look("voided");
            assertThat(text("since")).startsWith("1 of 1");
            assertThat(text("notice")).isEmpty();
            station.awaitOutput("PASS  SN-2");
            plant("no-chip-supply");
            test("SN-1", "ERROR");
            assertThat(text("voided")).isEqualTo("SN-1");
            plant("");
            new Keyboard(browser).scanner().text("SN-1").enter();
            see("word", "PASS");
            assertThat(text("void")).isEmpty();
        }
    }

    @Test
    void aSerialUnderTestInAnotherProcessIsRefused() throws IOException {
        SerialLock other = SerialLock.take(new ResultsFolder(scratch.resolve("out")), "SN-1", "left, site 1");
        try (BenchProcess station = station("--station", "right", "--site", 2, "--plan", "off-state")) {
            try (other) {
                test("sn-1", "NOT TESTED");
                assertThat(text("advice")).contains("letter case", "SN-1 at left, site 1");
                test("SN-1", "NOT TESTED");
            }
            assertThat(text("advice")).contains("under test at left, site 1");
            assertThat(text("station")).isEqualTo("right, site 2");
            test("SN-1", "PASS");
            station.awaitOutput("PASS  SN-1");
            assertThat(Ran.record(scratch.resolve("out")).setup().site()).isEqualTo(2);
        }
    }

    private void plant(String defect) {
        browser.findElement(By.cssSelector("option[value='" + defect + "']")).click();
    }

    private void see(String id, String expected) {
        await().atMost(BenchProcess.PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(text(id)).isEqualTo(expected));
    }

    private BenchProcess station(Object... more) {
        rig = rig != null ? rig : Rigs.copy("tlc5922", scratch);
        BenchProcess station = BenchProcess.start(
                scratch,
                Stream.concat(
                                Stream.of(
                                        "station", "--sim", "--rig", rig, "--out", scratch.resolve("out"), "--port", 0),
                                Stream.of(more))
                        .toArray());
        browser.get(StationClient.of(station).url());
        return station;
    }

    private void test(String serial, String verdict) {
        await().atMost(BenchProcess.PATIENCE)
                .pollInSameThread()
                .until(() -> !text("word").isEmpty() && !text("word").equals("OFFLINE"));
        new Keyboard(browser).scanner().text(serial).enter();
        await().atMost(BenchProcess.PATIENCE)
                .pollInSameThread()
                .untilAsserted(
                        () -> assertThat(text("unit") + " " + text("word")).isEqualTo(serial + " " + verdict));
    }

    private String text(String id) {
        return browser.findElement(By.id(id)).getText();
    }

    private void look(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + "-800.png"), browser.getScreenshotAs(OutputType.BYTES));
    }
}
