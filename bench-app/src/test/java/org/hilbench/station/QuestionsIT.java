package org.hilbench.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hilbench.history.Standing;
import org.hilbench.history.UnitHistory;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.Browser;
import org.hilbench.testing.Needs;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.StationClient;
import org.hilbench.testing.UsersPart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;

/** An operator answers a step's questions, on the station's page and in a terminal. */
@OnlyInCi
class QuestionsIT {
    private static final List<String> ANSWERS = List.of(
            "Answer lid: ok",
            "Answer legible: yes",
            "Answer grams: 12.5",
            "Answer code: 2647",
            "Answer colour: <b>green");

    @TempDir
    Path scratch;

    private ChromeDriver browser;

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
    }

    private Object[] arguments(Object... first) throws Exception {
        return Stream.concat(Stream.of(first), UsersPart.install(scratch, "ask").stream())
                .toArray();
    }

    @Test
    void atTheStation() throws Exception {
        browser = Browser.open();
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 800, "height", 480, "deviceScaleFactor", 1, "mobile", false));
        Keyboard keys = new Keyboard(browser);
        try (BenchProcess station = BenchProcess.start(scratch, arguments("station", "--port", 0))) {
            StationClient client = StationClient.of(station);
            browser.get(client.url());
            expect("#word", "READY");
            keys.scanner().text("SN-1").enter();
            expect("#question", "Close the lid.");
            String first = client.state().getJsonObject("question").getString("id");
            keys.scanner().text("SN 2").key("Tab").enter();
            expect("#question-dialog .problem", "A scan is not taken here");
            browser.navigate().refresh();
            expect("#question", "Close the lid.");
            click("[data-answer=ok]");

            expect("#question", "Is the label <b>legible</b>?");
            assertThat(client.post("answer", "id=" + first + "&answer=no")).isEqualTo(409);
            await().atMost(BenchProcess.PATIENCE)
                    .pollInSameThread()
                    .until(() -> browser.executeScript("return document.getElementById('picture').naturalWidth")
                            .equals(240L));
            Files.write(
                    Files.createDirectories(Path.of("target", "screenshots")).resolve("question-800.png"),
                    browser.getScreenshotAs(OutputType.BYTES));
            click("[data-answer=yes]");

            expect("#question", "grams");
            keys.scanner().text("400638").enter();
            expect("#question-dialog .problem", "A scan is not taken here");
            keys.person().text("12.5g").enter();
            expect("#question-dialog .problem", "Answer with a number");
            keys.person().key("Backspace").enter();
            expect("#question", "date code");
            keys.person().text("2647").enter();
            expect("#question", "colour");
            Files.write(Path.of("target", "screenshots", "choices-800.png"), browser.getScreenshotAs(OutputType.BYTES));
            expect("#choices :nth-child(2)", "<b>green");
            click("#choices :nth-child(2)");
            expect("#word", "PASS");

            keys.scanner().text("SN-3").enter();
            expect("#question", "Close the lid.");
            click("#question-abort");
            expect("#word", "ABORTED");
            assertThat(browser.findElement(By.id("question-dialog")).isDisplayed())
                    .isFalse();
        }
        List<UnitRecord> records = Ran.records(scratch.resolve("out"));
        assertThat(records)
                .map(each -> each.serial() + " " + each.verdict())
                .containsExactlyInAnyOrder("SN-1 PASS", "SN-3 ABORTED");
        assertThat(records)
                .anySatisfy(each -> assertThat(each.steps().get(0).notes()).containsAll(ANSWERS));
    }

    @Test
    void aFailureCountsThoughTheOperatorAbortsAtTheNextQuestion() throws Exception {
        browser = Browser.open();
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 800, "height", 480, "deviceScaleFactor", 1, "mobile", false));

        Object[] arguments = Stream.concat(
                        Stream.of("station", "--port", 0), UsersPart.install(scratch, "ask-one,ask").stream())
                .toArray();
        try (BenchProcess station = BenchProcess.start(scratch, arguments)) {
            browser.get(StationClient.of(station).url());
            expect("#word", "READY");
            new Keyboard(browser).scanner().text("TLC5922-2026W52-000001").enter();
            expect("#question", "Is the lamp lit?");
            click("[data-answer=no]");
            expect("#question", "Close the lid.");
            click("#question-abort");
            expect("#word", "FAIL");
            UnitRecord record = Ran.record(scratch.resolve("out"));
            assertThat(record.verdict()).isEqualTo(Verdict.ABORTED);
            Standing standing = UnitHistory.of(List.of(record)).standing();
            expect("#cause", standing.meaning() + " " + standing.cause());
            expect("#advice", standing.advice());
            expect("#recent", "FAIL\nTLC5922-2026W52-000001");
            assertThat(browser.executeScript(
                            "const e = document.querySelector('#recent span'); return e.scrollWidth <= e.clientWidth"))
                    .as("the row shows the whole serial")
                    .isEqualTo(true);
        }
    }

    @Test
    void inATerminal() throws Exception {
        Needs.require(Files.isExecutable(Path.of("/usr/bin/script")), "script is missing: apt install bsdutils");
        List<String> terminal = List.of(
                "env",
                "SHELL=/bin/bash",
                "bash",
                "-c",
                "exec script -qec \"$(printf '%q ' \"$@\")\" /dev/null",
                "bash");
        try (BenchProcess run = BenchProcess.startUnder(terminal, scratch, arguments("run"))) {
            String[][] dialogue = {
                {"Type ok", "SN-2\n"},
                {"Answer with ok", "ok"},
                {"Type yes or no", "y"},
                {"Type a number", "400638"},
                {"Record .400638", "SN-3"},
                {"Answer with yes or no", "no"},
                {"400638[\\s\\S]*Type a number", "12,5"},
                {"Record .12.5", "yes"},
                {"Type a line", "2647"},
                {"Record .2647", "yes"},
                {"Type .red., .<b>green. or .not lit.", "blue"},
                {"Answer with .red", "<B>Green"}
            };
            for (String[] turn : dialogue) {
                run.awaitOutput(turn[0]);
                run.type(turn[1] + "\n");
            }
            assertThat(run.status()).as(run.output()).isZero();
        }
        UnitRecord record = Ran.record(scratch.resolve("out"));
        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(record.steps().get(0).notes()).containsAll(ANSWERS);
    }

    private void click(String selector) {
        browser.findElement(By.cssSelector(selector)).click();
    }

    private void expect(String selector, String text) {
        await().atMost(BenchProcess.PATIENCE)
                .pollInSameThread()
                .untilAsserted(() -> assertThat(
                                browser.findElement(By.cssSelector(selector)).getText())
                        .contains(text));
    }
}
