package org.hilbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.qualification.Qualification;
import org.hilbench.qualification.QualificationFile;
import org.hilbench.qualification.QualificationFile.Item;
import org.hilbench.qualification.QualificationFile.State;
import org.hilbench.record.Simulation;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.ForwardingBoard;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bench qualify} on simulated rigs, sound and with planted faults. */
class QualifyTest {
    @TempDir
    Path folder;

    private Ran qualify(Path rig, Object... more) {
        return Ran.bench(Stream.concat(Stream.of("qualify", "--sim", "--rig", rig, "--out", folder), Stream.of(more))
                .toArray());
    }

    private Path written(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("qualifications"), 2)) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private QualificationFile file() throws IOException {
        return Qualification.load(written(".json")).file();
    }

    private Item item(String name) throws IOException {
        return file().items().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The figures are the planted ones. A resistor 1.2 times too large gives 83% of the current, less the part's own 4.6%. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rail-resistance:ohms=0.06    | Rail resistance              | (59 or 60)[.\\d]* mΩ.*   | thicker leads",
                "wrong-riref:factor=1.2       | Reference current            | 6[56][.\\d]* mA.*     | resistor on IREF",
                "rail-undischarged            | Self-test                    | The load rail does not discharge.* | Mend this",
                "slow-filter:seconds=0.0004   | Settling against uncertainty | OUT.*                | meters.filterSeconds"
            })
    void aFaultOfTheRigIsNamedWithItsCure(String fault, String name, String found, String cure) throws IOException {
        Ran ran =
                qualify(Rigs.copy(fault.startsWith("slow-filter") ? "tlc5941" : "tlc5922", folder), "--inject", fault);
        assertThat(ran.status()).as(ran.out() + ran.err()).isEqualTo(3);
        assertThat(file().sound()).isFalse();
        assertThat(item(name).state()).as(ran.out()).isEqualTo(State.NOT_SOUND);
        assertThat(item(name).found()).matches(found.replace(" or ", "|"));
        assertThat(item(name).advice()).contains(cure);
        assertThat(written(".html")).content(StandardCharsets.UTF_8).contains("NOT SOUND", "SIMULATED", cure);
    }

    @Test
    void aSlowHostANoisyMeterAndAnUnstatedCapacitorAreEachFound() throws IOException {
        Path rig = Rigs.edit("tlc5922", folder, edit -> edit.set("/supplies/railFarads", 0));
        Ran ran = qualify(
                rig,
                "--inject",
                "slow-host:call-us=900,gpio-us=50",
                "--inject",
                "adc-noisy:channel=3,factor=3",
                "--inject",
                "host-stall:ms=20,every-ms=500",
                "--inject",
                "rail-undischarged",
                "--inject",
                "open:channel=9");
        assertThat(ran.status()).isEqualTo(3);
        assertThat(file().items())
                .as(ran.out())
                .filteredOn(each -> each.state() == State.NOT_SOUND)
                .map(Item::name)
                .contains(
                        "Clock of I2C bus 1",
                        "Clock of SPI bus 0",
                        "Call to I2C bus 1",
                        "Call to a GPIO",
                        "Stalls",
                        "Noise against stated",
                        "Rail when off",
                        "Known-good parts pass");
        assertThat(item("Clock of I2C bus 1").found()).startsWith("160 kHz");
        assertThat(item("Clock of SPI bus 0").found()).startsWith("400 kHz");
        assertThat(item("Noise against stated").found()).startsWith("OUT3: ").doesNotContain("more miss");
    }

    @Test
    void onHardwareASoundRigArmsTheWatchdogThatItSaw() throws IOException {
        Path rig = Rigs.edit(
                "tlc59208f",
                folder,
                edit -> edit.set("/name", "qualify-" + ProcessHandle.current().pid())
                        .set("/qualification", "lost.json"));
        Ran ran = onHardware(List.of(), "qualify", "--rig", rig, "--out", folder);
        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        assertThat(file().simulated()).isFalse();
        assertThat(file().confirms()).containsExactly("watchdog=bus-timeout");
        assertThat(file().arms()).as("one part arms no tight limit").isEmpty();
        assertThat(file().items())
                .map(Item::name)
                .contains("Repeatability", "Margin of pwm/duty", "Rival reading registers/fixed-group-prefix");

        Files.copy(written(".json"), folder.resolve("lost.json"));
        Ran dead = onHardware(List.of("watchdog-dead"), "run", "--rig", rig, "--out", folder, "--plan", "watchdog");
        assertThat(dead.status()).as(dead.out()).isEqualTo(1);
        assertThat(Ran.record(folder).notes()).anyMatch(note -> note.startsWith("Qualification: lost.json"));
    }

    @Test
    void aWatchdogThatFitsNoExpectationStaysUnarmed() throws IOException {
        Path rig = Rigs.edit(
                "tlc59208f",
                folder,
                edit -> edit.set("/name", "qualify-" + ProcessHandle.current().pid()));
        assertThat(onHardware(List.of("watchdog-period:factor=2"), "qualify", "--rig", rig, "--out", folder)
                        .status())
                .isZero();
        assertThat(file().confirms()).isEmpty();
        assertThat(item("Watchdog: bus-timeout").found()).contains("Neither bus-timeout nor idle-reset fits");
    }

    /** The model's blink duty is exact, and its oscillator is up to 30% off, against a guess of 10%. */
    @Test
    @OnlyInCi
    void thirtyPartsArmOnlyTheGuessesThatTheyMeet() throws IOException {
        assertThat(qualify(Rigs.copy("tlc59208f", folder), "--parts", 30).status())
                .isZero();
        assertThat(file().arms())
                .map(QualificationFile.Armed::check)
                .contains("blinking/expected-duty at GRPPWM=96")
                .noneMatch(check -> check.contains("expected-period"));
    }

    private static Ran onHardware(List<String> defects, Object... args) throws IOException {
        long[] opened = {0};
        return StandInHost.with(
                rig ->
                        new ForwardingBoard(
                                new RigSimulator().open(rig, new Simulation(1, ++opened[0], defects), false, null)) {
                            @Override
                            public boolean confirms(String assumption) {
                                return false;
                            }
                        },
                () -> Ran.bench(args));
    }

    @ParameterizedTest
    @CsvSource({"TLC5922, 6 1 2 4, SOUND", "TLC5941, 5, OPEN", "TLC59208F, 6 1, SOUND"})
    void aDeskRigIsSoundAndSaysWhatItLacks(String part, String outputs, State resistance) throws IOException {
        Ran ran = qualify(Rigs.desk(
                part, Stream.of(outputs.split(" ")).map(Integer::valueOf).toList(), folder));
        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        assertThat(item("Self-tests that this rig lacks").state()).isEqualTo(State.OPEN);
        assertThat(item("Rail resistance").state()).isEqualTo(resistance);
        assertThat(file().confirms())
                .as("the I2C controller cannot stall the clock")
                .isEmpty();
    }
}
