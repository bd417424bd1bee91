package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Browser;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StationClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** The station shows where a board's failed LED is, on the Pi's small display, and only for that board. */
@OnlyInCi
class LedMapIT {
    @TempDir
    Path scratch;

    private ChromeDriver browser;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aFailedBoardHasAMapAndTheNextGoodOneHasNone() throws Exception {
        browser = Browser.open();
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 800, "height", 480, "deviceScaleFactor", 1, "mobile", false));
        try (BenchProcess station = BenchProcess.start(
                scratch,
                "station",
                "--port",
                0,
                "--sim",
                "--rig",
                Rigs.copy("led-board", scratch),
                "--out",
                scratch.resolve("out"))) {
            StationClient client = StationClient.of(station);
            browser.get(client.url());

            client.post("scan", "serial=SN-1&inject=led-open:component%3DU1,output%3D7");
            awaitTrue("return document.getElementById('map').naturalWidth > 0");

            Files.write(
                    Files.createDirectories(Path.of("target", "screenshots")).resolve("led-map-800.png"),
                    browser.getScreenshotAs(OutputType.BYTES));
            assertThat(browser.findElement(By.id("cause")).getText()).contains("D8 green");
            assertThat(browser.findElement(By.id("map")).getSize().getHeight()).isGreaterThan(100);
            String picture = client.state().getString("map");
            assertThat(new String(
                            Base64.getDecoder().decode(picture.substring(picture.indexOf(',') + 1)),
                            StandardCharsets.UTF_8))
                    .contains("40 LEDs: 39 passed, 1 failed. Failed: D8 green.");

            client.post("scan", "serial=SN-2");
            awaitTrue("return document.getElementById('word').textContent === 'PASS'");
            assertThat(browser.findElement(By.id("map")).isDisplayed()).isFalse();
        }
    }

    private void awaitTrue(String script) {
        await().atMost(BenchProcess.PATIENCE)
                .pollInSameThread()
                .until(() -> Boolean.TRUE.equals(browser.executeScript(script)));
    }
}
