package org.hilbench.suite.tlc59208f;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.hilbench.attempt.Job;
import org.hilbench.junit.Bench;
import org.hilbench.measure.Outcome;
import org.hilbench.record.Measurement;
import org.hilbench.record.Observation;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.testing.Results;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A good TLC59208F passes whichever way its silicon reads the datasheet, and a bad one still fails. */
class RivalReadingsTest {
    @TempDir
    Path folder;

    private Job job(String plan, String... edits) {
        return Bench.load(Rigs.copy("tlc59208f", folder, edits), plan, null);
    }

    private static List<UnitRecord> units(Job job, String... defects) {
        return LongStream.rangeClosed(1, 12)
                .mapToObj(seed -> Units.test(job, seed, defects))
                .toList();
    }

    @Test
    void goodUnitsPassAndTheRecordSaysWhatEachDid() {
        List<UnitRecord> records = units(job("end-of-line"));

        assertThat(records)
                .allSatisfy(each -> assertThat(each.verdict()).as(each.cause()).isEqualTo(Verdict.PASS));
        assertThat(records.stream()
                        .flatMap(each -> each.steps().stream())
                        .flatMap(step -> step.observations().stream())
                        .collect(Collectors.groupingBy(
                                Observation::name, Collectors.mapping(Observation::value, Collectors.toSet()))))
                .containsOnlyKeys(
                        "asleep-after-reset",
                        "all-call-is-d0",
                        "fixed-group-prefix",
                        "skips-mode-registers",
                        "runs-past-grpfreq",
                        "lit-at-grppwm-0")
                .allSatisfy((name, seen) -> assertThat(seen).as(name).containsOnly(0.0, 1.0));
        assertThat(records)
                .flatMap(each -> Results.measurements(each, "power-on", "default"))
                .filteredOn(each -> each.stimulus().equals("REGISTER=ALLCALLADR"))
                .map(Measurement::value)
                .containsOnly(144.0, 208.0);
    }

    /** A period of 1 / 0.8 of the nominal one is past the guess of 10%, and inside the limit of 50%. */
    @Test
    void aMissedGuessIsRecordedAndScrapsNothing() {
        UnitRecord record = Units.test(job("blinking"), 1, "oscillator:factor=0.8");

        assertThat(record.verdict()).isEqualTo(Verdict.PASS);
        assertThat(Results.measurements(record, "blinking", "expected-period"))
                .as("two periods on the first transport, and one on the second")
                .hasSize(3)
                .allMatch(each -> each.verdict() == Outcome.NOT_VERIFIED && each.value() > each.high());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pwm-bit:channel=2,bit=0,stuck=0|pwm",
                "pwm-bit:channel=2,bit=0,stuck=1|pwm",
                "pwm-bit:channel=2,bit=4,stuck=0|pwm",
                "sleep-ignored|sleep",
                "swrst-any-bytes|swrst",
                "swrst-partial:register=0|swrst",
                "register-bit:register=0x11,bit=6,stuck=1|registers",
                "register-bit:register=0x0E,bit=7,stuck=1|registers"
            })
    void aDefectHidesBehindNoReading(String defect, String step) {
        assertThat(units(job(step), defect)).map(UnitRecord::verdict).containsOnly(Verdict.FAIL);
    }

    @Test
    void aWitnessMayHaveTheOtherAllCallAddress() {
        assertThat(units(job("addressing", "0x3F", "0x68")))
                .map(UnitRecord::verdict)
                .containsOnly(Verdict.PASS);
    }

    /** So slow a host takes longer than a period from waking the part to making it blink. */
    @Test
    void blinkingThatStartsLateIsWaitedFor() {
        Job job = job("blinking");

        List<UnitRecord> records = units(job, "slow-host:i2c-hertz=400000,call-us=50,gpio-us=1000");

        assertThat(records).map(UnitRecord::verdict).containsOnly(Verdict.PASS);
        assertThat(records)
                .flatMap(UnitRecord::steps)
                .flatMap(StepRecord::notes)
                .anyMatch(note -> note.contains("stayed dark"));
    }
}
