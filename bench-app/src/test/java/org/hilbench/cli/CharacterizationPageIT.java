package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.hilbench.testing.Browser;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

class CharacterizationPageIT {

    @Test
    void aPlotDrawsZoomsAndGoesBack(@TempDir Path folder) {
        Ran.bench("characterize", "--sim", "--rig", Rigs.copy("tlc5922", folder), "--out", folder, "--units", 2);
        ChromeDriver browser = Browser.open();
        try {
            browser.manage().window().setSize(new Dimension(1200, 1400));
            browser.get(folder.resolve("characterization/TLC5922-simulated.html")
                    .toUri()
                    .toString());
            // Current, INL, DNL and the gain of Eq. 1.
            assertThat(browser.findElements(By.cssSelector(".zoomable canvas"))).hasSize(4);
            WebElement plot = browser.findElement(By.cssSelector(".u-over"));
            expectCodeAtCentre(browser, plot, 55, 72);

            // From the lower left towards the middle, so along the curve.
            int x = plot.getSize().getWidth() / 2;
            int y = plot.getSize().getHeight() / 2;
            new Actions(browser)
                    .moveToElement(plot, 5 - x, y - 20)
                    .clickAndHold()
                    .moveToElement(plot, 0, 0)
                    .release()
                    .perform();
            expectCodeAtCentre(browser, plot, 24, 42);

            new Actions(browser).doubleClick(plot).perform();
            expectCodeAtCentre(browser, plot, 55, 72);
        } finally {
            browser.quit();
        }
    }

    private static void expectCodeAtCentre(ChromeDriver browser, WebElement plot, int least, int most) {
        Awaitility.await().pollInSameThread().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            new Actions(browser)
                    .moveToElement(plot, 3, 0)
                    .moveToElement(plot, 0, 0)
                    .perform();
            String text = browser.findElement(By.cssSelector(".readout")).getText();
            assertThat(text).matches(".+: [\\d.]+ at \\d+");
            assertThat(Integer.parseInt(text.substring(text.lastIndexOf(' ') + 1)))
                    .isBetween(least, most);
        });
    }
}
