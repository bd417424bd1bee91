package org.hilbench.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hilbench.attempt.Attempt;
import org.hilbench.check.Checks;
import org.hilbench.check.Programs;
import org.hilbench.record.Attachment;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Sleepers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A step's program is recorded, blames no part by itself, and leaves no process behind. */
@EnabledOnOs(OS.LINUX)
class ProgramsTest {
    private static volatile BiConsumer<Programs, Checks> body;

    @TempDir
    Path folder;

    @BenchSuite(part = "LAMP")
    static class Flashing {
        @Step(id = "flash", name = "The firmware is written")
        void flash(Programs programs, Checks checks) {
            body.accept(programs, checks);
        }
    }

    @Test
    void argumentsArriveUnchangedAndTheOutputIsAttached() throws IOException {
        UnitRecord record = test((programs, checks) -> checks.equal(
                "echo", programs.run("printf", "%s|", "a b", "$HOME; `id` *", "", "-n"), "a b|$HOME; `id` *||-n|"));

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        Attachment log = record.steps().get(0).attachments().get(0);
        assertThat(log.name()).isEqualTo("printf.log");
        assertThat(folder.resolve("out/units/SN/001").resolve(log.file())).hasContent("a b|$HOME; `id` *||-n|");
    }

    @Test
    void aFailedProgramIsAnErrorEvenIfTheStepCatchesIt() throws IOException {
        UnitRecord record = test((programs, checks) -> {
            catchThrowable(() -> programs.run("sh", "-c", "echo Error: no probe found >&2; exit 7"));
            checks.equal("done", 1, 1);
        });

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("sh exited with 7", "Error: no probe found");
        assertThat(record.steps().get(0).attachments()).hasSize(1);
    }

    @Test
    void aStepMayJudgeTheStatusItself() throws IOException {
        UnitRecord record = test((programs, checks) ->
                checks.equal("status", programs.result("sh", "-c", "exit 7").status(), 0));

        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void aMissingProgramNeverBlamesThePart() throws IOException {
        UnitRecord record = test((programs, checks) ->
                checks.equal("status", programs.result("openocd -f x.cfg").status(), 0));

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("There is no program \"openocd -f x.cfg\"", "a word of its own");
    }

    @Test
    void onlyTheEndOfALongOutputIsKept() throws IOException {
        UnitRecord record = test((programs, checks) -> {
            String output = programs.run("seq", "400000");
            checks.equal("length", output.length(), 1 << 20);
            checks.passes("end", () -> assertThat(output).endsWith("\n399999\n400000\n"));
        });

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
    }

    @Test
    void aHungProgramDiesWithItsChildren() throws Exception {
        Sleepers sleepers = new Sleepers(folder);

        UnitRecord record = test(
                (programs, checks) -> programs.within(Duration.ofSeconds(2)).run(sleepers.command()));

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("did not end within 2 s", "Its last line was \"asleep\"");
        sleepers.awaitEnd();
    }

    @Test
    void whatAProgramLeavesBehindDiesWithIt() throws Exception {
        Sleepers sleepers = new Sleepers(folder);

        UnitRecord record =
                test((programs, checks) -> checks.equal("said", programs.run(sleepers.commandThatEnds()), "asleep\n"));

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        sleepers.awaitEnd();
    }

    @Test
    void anAbortKillsTheProgram() throws Exception {
        Sleepers sleepers = new Sleepers(folder);
        body = (programs, checks) -> programs.within(Duration.ofHours(1)).run(sleepers.command());
        Consumer<Attempt> abort = attempt -> CompletableFuture.runAsync(() -> {
            sleepers.awaitStart();
            attempt.abort("The operator stopped the test.");
        });

        assertThat(LampRig.launch(folder, Flashing.class, abort).verdict()).isEqualTo(Verdict.ABORTED);
        sleepers.awaitEnd();
    }

    private UnitRecord test(BiConsumer<Programs, Checks> step) throws IOException {
        body = step;
        return LampRig.launch(folder, Flashing.class, (Consumer<Attempt>) attempt -> {});
    }
}
