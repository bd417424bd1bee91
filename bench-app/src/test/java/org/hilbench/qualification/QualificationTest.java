package org.hilbench.qualification;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.bind.JsonbBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.hilbench.history.UnitHistory;
import org.hilbench.measure.Outcome;
import org.hilbench.qualification.QualificationFile.Armed;
import org.hilbench.record.Measurement;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a cited qualification arms, and when it is refused. The sample is of 30 simulated TLC59208Fs. */
class QualificationTest {
    private static final Path SAMPLE = Path.of("../bench-tests/src/test/resources/formats/1/qualification.json");

    /** The blink period at GRPFREQ 1 is 2 × 2²⁰ cycles of 25 MHz, and the guess allows 10%. */
    private static final Armed PERIOD =
            new Armed("blinking/expected-period at GRPFREQ=1", 0.9 * 0.08388608, 1.1 * 0.08388608, 1.5);

    @TempDir
    Path folder;

    private Path rigCiting(int parts, boolean sound, boolean simulated, Armed... arms) throws IOException {
        QualificationFile sample = Qualification.load(SAMPLE).file();
        QualificationFile file = new QualificationFile(
                        1,
                        sample.rig(),
                        sample.part(),
                        simulated,
                        LocalDate.of(2020, 1, 1),
                        parts,
                        sound,
                        sample.settings(),
                        sample.confirms(),
                        List.of(arms),
                        sample.items(),
                        "")
                .sealed();
        Files.writeString(folder.resolve("q.json"), JsonbBuilder.create().toJson(file));
        return Rigs.edit("tlc59208f", folder, edit -> edit.set("/qualification", "q.json"));
    }

    private Ran blink(Path rig) {
        return Ran.simulate(rig, folder.resolve("out"), "--plan", "blinking", "--inject", "oscillator:factor=1.25");
    }

    private List<Outcome> periods() {
        return Ran.measurements(Ran.record(folder.resolve("out")), "blinking", "expected-period").stream()
                .map(Measurement::verdict)
                .toList();
    }

    @Test
    void theStoredSampleOpens() {
        QualificationFile sample = Qualification.load(SAMPLE).file();
        assertThat(sample.parts()).isEqualTo(30);
        assertThat(sample.confirms()).containsExactly("watchdog=bus-timeout");
        assertThat(sample.arms()).map(Armed::check).contains("blinking/expected-duty at GRPPWM=96");
    }

    @Test
    void anArmedLimitScrapsAPartAndTheOtherGuessesDoNot() throws IOException {
        assertThat(blink(rigCiting(30, true, true, PERIOD)).status()).isEqualTo(1);
        assertThat(periods()).containsExactly(Outcome.FAIL, Outcome.NOT_VERIFIED, Outcome.FAIL, Outcome.NOT_VERIFIED);
    }

    @Test
    void aRetestWithoutTheQualificationLeavesItsFailureStanding() throws IOException {
        blink(rigCiting(30, true, true, PERIOD));
        assertThat(blink(Rigs.copy("tlc59208f", folder)).status()).isZero();
        UnitHistory history = UnitHistory.of(Ran.records(folder.resolve("out")));
        assertThat(history.latest().stated()).isEqualTo(Verdict.PASS);
        assertThat(history.finalStatus()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void aLimitThatHasChangedSinceIsNotArmed() throws IOException {
        assertThat(blink(rigCiting(30, true, true, new Armed(PERIOD.check(), 0.07, PERIOD.high(), 1.5)))
                        .status())
                .isZero();
    }

    @Test
    void aRealQualificationIsNotAppliedToTheSimulator() throws IOException {
        assertThat(blink(rigCiting(30, true, false, PERIOD)).status()).isZero();
        assertThat(periods()).containsOnly(Outcome.NOT_VERIFIED);
    }

    @Test
    void aSimulatedOneNeverServesHardware() throws IOException {
        Path rig = rigCiting(30, true, true, PERIOD);
        Ran ran = StandInHost.with(
                file -> {
                    throw new AssertionError("The board was opened.");
                },
                () -> Ran.bench("run", "--rig", rig, "--out", folder, "--wait"));
        assertThat(ran.status()).isEqualTo(3);
        assertThat(ran.out()).contains("was made on the simulator");
    }

    @Test
    void tooFewPartsOrAnUnsoundRigArmNothing() throws IOException {
        assertThat(blink(rigCiting(29, true, true, PERIOD)).err()).contains("takes 30 parts");
        assertThat(blink(rigCiting(30, true, true, new Armed(PERIOD.check(), PERIOD.low(), PERIOD.high(), 1.32)))
                        .err())
                .contains("Cpk of 1.33");
        assertThat(blink(rigCiting(30, false, true)).out()).contains("ERROR", "found the rig not sound");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "q.json | \"simulated\":true      | \"simulated\":false | 2 | has changed since",
                "q.json | \"format\":1            | \"format\":2        | 2 | format",
                "rig    | \"loadOhms\":220        | \"loadOhms\":270    | 3 | made with loadOhms 220.0",
                "rig    | tlc59208f-reference     | another             | 3 | on the rig tlc59208f-reference",
                "rig    | q.json                  | gone.json           | 2 | gone.json"
            })
    void aFileThatDoesNotFitIsRefused(String which, String old, String changed, int status, String message)
            throws IOException {
        Path rig = rigCiting(30, true, true, PERIOD);
        Path edited = which.equals("rig") ? rig : folder.resolve(which);
        Files.writeString(edited, Files.readString(edited).replace(old, changed));
        for (Ran ran : List.of(blink(rig), Ran.bench("check", "--sim", "--rig", rig))) {
            assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(status);
            assertThat(ran.out() + ran.err()).contains(message);
        }
    }
}
