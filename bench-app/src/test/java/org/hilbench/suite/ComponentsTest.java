package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hilbench.attempt.Job;
import org.hilbench.check.Checks;
import org.hilbench.input.InputException;
import org.hilbench.instrument.Named;
import org.hilbench.junit.AddedSuite;
import org.hilbench.junit.BenchSuite;
import org.hilbench.junit.Step;
import org.hilbench.record.Measurement;
import org.hilbench.record.StepRecord;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.suite.tlc5941.Tlc5941Spec;
import org.hilbench.testing.Extras;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Results;
import org.hilbench.testing.Rigs;
import org.hilbench.tlc59208f.Tlc59208f;
import org.hilbench.tlc5941.Tlc5941;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Several chips on one rig, with and without meters on their outputs. */
class ComponentsTest {
    @TempDir
    Path folder;

    private Job job(String rig, String... edits) {
        return Panel.endOfLine(Panel.write(rig, folder, edits));
    }

    private static List<String> failed(UnitRecord record) {
        return record.steps().stream()
                .filter(step -> step.verdict() != Verdict.PASS)
                .map(StepRecord::id)
                .distinct()
                .toList();
    }

    @Test
    void chipsWithNoMetersPassTheStepsThatNeedNone() {
        Job job = job(Panel.BARE);
        // The seed picks among the rival readings of the datasheets.
        for (int seed = 1; seed <= 20; seed++) {
            UnitRecord record = Panel.test(job, seed);

            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
            assertThat(record.steps().stream().map(StepRecord::id).distinct())
                    .containsExactlyInAnyOrder(
                            "u1.shift-chain",
                            "u1.status",
                            "u3.registers",
                            "u3.auto-increment",
                            "u3.addressing",
                            "u3.swrst",
                            "u3.reset-pin",
                            "u3.watchdog",
                            "u4.registers",
                            "u4.auto-increment",
                            "u4.addressing",
                            "u4.swrst",
                            "u4.watchdog");
            assertThat(record.rigSeconds()).isLessThan(0.25);
        }
        assertThat(job.plan().notes()).anyMatch(note -> note.endsWith("need pins.RESET: u4.reset-pin."));
    }

    @Test
    void aChipsStepsTakeNoLongerBesideALongerChain() {
        ToDoubleFunction<String> secondsOfU3 =
                chips -> Panel.test(job(Panel.BARE, "\"chips\": 2", "\"chips\": " + chips, "[2000, 2700]", "2000"), 1)
                        .steps()
                        .stream()
                        .filter(step -> step.id().startsWith("u3."))
                        .mapToDouble(StepRecord::rigSeconds)
                        .sum();

        // Modelled time, which is the same on every machine.
        assertThat(secondsOfU3.applyAsDouble("20")).isCloseTo(secondsOfU3.applyAsDouble("2"), within(1e-4));
        assertThat(job(Panel.BARE).plan().runsOf("u1.status")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "chip-missing:component=U1,chip=1|u1.shift-chain|no data comes through U1: a chip is missing",
                "chain-broken:component=U1,chip=0|u1.shift-chain|the chain is broken",
                "chain:component=U1,chips=3|u1.shift-chain|U1 has another number of chips",
                "broken-wire:component=U1,signal=XLAT|u1.status|dc-read-back",
                "chip-missing:component=U3|u3.registers|U3 gave no ACK at 0x20",
                "chip-missing:component=U4|u4.registers|U4 gave no ACK at 0x21",
                "register-bit:component=U3,register=12,bit=6,stuck=0|u3.registers|LEDOUT0",
                "register-bit:component=U4,register=13,bit=1,stuck=1|u4.registers|LEDOUT1",
                "swrst-ignored:component=U4|u4.swrst|default",
                "swrst-partial:component=U3,register=13|u3.swrst|LEDOUT1",
                "reset-pin-ignored:component=U3|u3.reset-pin|default"
            })
    void aDefectFailsOnlyItsOwnComponent(String defect, String step, String cause) {
        UnitRecord record = Panel.test(job(Panel.BARE), 1, defect);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains(step, cause);
        assertThat(failed(record)).allMatch(id -> id.startsWith(step.substring(0, 3)));
    }

    @Test
    void aChipThatHoldsASharedBusFailsTheUnit() {
        UnitRecord record = Panel.test(job(Panel.BARE), 1, "holds-bus:component=U4");

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("U3 or another chip holds their bus");
    }

    @Test
    void aDeviceThatIsNoComponentCanBeDeclared() {
        String gnd = "\"a0\": \"GND\"";
        // The witness of U4 stands for an EEPROM at 0x60, which is one bit away from U3's address.
        String[] eeprom = {"\"a0\": \"VCC\"", "\"a0\": \"VCC\", \"witnessAddress\": \"0x60\""};

        assertThat(failed(Panel.test(job(Panel.BARE, eeprom), 1))).containsExactly("u3.addressing");
        assertThat(failed(Panel.test(
                        job(Panel.BARE, eeprom[0], eeprom[1], gnd, gnd + ", \"otherAddresses\": [\"0x60\"]"), 1)))
                .isEmpty();
    }

    @Test
    void twoMeteredPartsPassWithMetersAtTheSubCallAddresses() {
        Job job = job(Panel.METERED);
        for (int seed = 1; seed <= 8; seed++) {
            UnitRecord record = Panel.test(job, seed);

            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
            assertThat(record.steps()).map(StepRecord::id).contains("u1.status", "u3.pwm", "u3.power-on");
            assertThat(Results.measurements(record, "u3.watchdog", "timeout"))
                    .singleElement()
                    .satisfies(each -> assertThat(each.note()).contains("no other device"));
        }
        assertThat(job.plan().notes())
                .anyMatch(note -> note.endsWith("need pins.gsSelector: u1.grayscale, u1.app-note."));
    }

    @Test
    void eachChipOfAChainIsJudgedByItsOwnResistor() {
        List<Measurement> currents = Results.measurements(Panel.test(job(Panel.METERED), 1), "u1.full-scale", "iout");

        // 31.5 × 1.24 V / 1000 Ω, and / 2000 Ω.
        assertThat(currents).hasSize(32);
        for (int channel = 0; channel < 32; channel++) {
            double amps = channel < 16 ? 0.03906 : 0.01953;
            assertThat(currents.get(channel).nominal()).isCloseTo(amps, within(1e-6));
            assertThat(currents.get(channel).value()).isCloseTo(amps, within(0.08 * amps));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"open:component=U1,channel=19|u1.", "open:component=U3,channel=3|u3."})
    void aMeteredPartsDefectFailsOnlyThatPart(String defect, String prefix) {
        UnitRecord record = Panel.test(job(Panel.METERED), 1, defect);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(failed(record)).allMatch(id -> id.startsWith(prefix));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"RESET\": 25|\"RESET\": 4|GPIO 4 is already used by components.U1.pins.BLANK",
                "\"RESET\": 25|\"RESET\": 10|GPIO 10 is already used by components.U1.spi",
                "\"RESET\": 25|\"RESET\": 27|GPIO 27 is already used by pins.loadRail",
                "\"a0\": \"VCC\"|\"a0\": \"GND\"|address 0x20 is already used by components.U3",
                "{ \"bus\": 1 }, \"pins\"|{ \"bus\": 1, \"hertz\": 100000 }, \"pins\"|gives bus 1 another clock",
                "\"a0\": \"VCC\"|\"a0\": \"VCC\", \"otherAddresses\": [\"0x4B\"]|0x4B is the chip's own, its All Call or its SWRST",
                "\"loadRail\": 27||components.U4.pins.RESET: missing. Without it only a working bus",
                "\"GSCLK\": 18|\"GSCLK\": 18, \"gsSelector\": 26|components.U1.pwm.outputs.GSCLK: missing",
                "[2000, 2700]|[2000, 270]|outside the datasheet's 5 to 80 mA",
                "[2000, 2700]|[2000, 2700, 2700]|has 3 values, and chips is 2"
            })
    void aClashIsRefused(String text, @Nullable String replacement, String fault) {
        assertThatThrownBy(() -> job(Panel.BARE, text, Objects.requireNonNullElse(replacement, "")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x48", "0x4B"})
    void aMeterAtTheAllCallOrTheSwrstAddressIsRefused(String address) {
        assertThatThrownBy(() -> job(Panel.METERED, "0x49", address))
                .hasMessageContainingAll(
                        "components.U3.meters.addresses", address + " is a group or reset address of components.U3");
    }

    /** A user's step that does not tidy up. */
    @BenchSuite(part = "PANEL-40")
    public static class LeavesItLit implements AddedSuite {
        @Step(
                id = "lit",
                name = "Leaves U3 lit",
                plans = {})
        void lit(Tlc59208f chip, Checks checks) {
            chip.setOutputs(Tlc59208f.Ldr.ON);
            checks.equal("ledout0", chip.read(0x0C), 0x55);
        }
    }

    @Test
    void aChipWithResetTiedHighIsDarkAfterAStep() throws IOException {
        Path rig = Rigs.copy(
                "led-board",
                folder,
                "\"pins\": { \"RESET\": 25 },",
                "",
                "\"railMeter\"",
                "\"instruments\": { \"mine\": { \"type\": \"source\", \"drives\": true, \"mostVolts\": 6 } }, \"railMeter\"");
        Extras.offer(folder, AddedSuite.class, LeavesItLit.class);
        Ran ran = Ran.simulate(
                rig,
                folder.resolve("out"),
                "--record-only",
                "--plan",
                "leds,lit",
                "--classpath",
                UsersSource.offer(folder));

        assertThat(ran.status()).as(ran.out() + ran.err()).isZero();
        assertThat(UsersSource.CALLS).endsWith("end at 0 mA", "off at 5 V");
    }

    /** A user's suite for the whole unit. */
    @BenchSuite(part = "PANEL-7")
    public static class Own implements AddedSuite {
        @Step(id = "together", name = "All the chips work in one step")
        void together(
                Tlc5941 chain,
                Tlc5941Spec spec,
                @Named("U3") Tlc59208f first,
                @Named("U4") Tlc59208f second,
                Checks checks) {
            // Starting one chip must not send the other back to sleep.
            checks.equal("first-mode1", first.read(0x00) & 0x1F, 0x01);
            checks.equal("second-mode1", second.read(0x00) & 0x1F, 0x01);
            first.setGroupPwm(3);
            second.setGroupPwm(4);
            checks.equal("first-grppwm", first.read(0x0A), 3);
            chain.setDotCorrection(channel -> channel);
            checks.equal("dc", chain.readStatus().dotCorrection(31), 31);
            checks.equal("microamperes", Math.round(spec.maxAmps() * 1e6), 19_530);
        }

        @Step(
                id = "unnamed",
                name = "Names neither of two chips",
                plans = {})
        void unnamed(Tlc59208f chip, Checks checks) {
            checks.equal("mode2", chip.read(0x01), 0x03);
        }
    }

    @Test
    void aUsersSuiteGetsTheDriversByNameUnderBenchRunAndJunitAlike() throws IOException {
        Path rig = Panel.write(Panel.BARE, folder);
        Path classes = Extras.offer(folder, AddedSuite.class, Own.class);
        Ran ran = Ran.simulate(rig, folder.resolve("out"), "--classpath", classes);
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(loader);
            EngineTestKit.engine("junit-jupiter")
                    .configurationParameters(Map.of(
                            "bench.sim",
                            "true",
                            "bench.rig",
                            rig.toString(),
                            "bench.out",
                            folder.resolve("junit").toString()))
                    .selectors(DiscoverySelectors.selectClass(Own.class))
                    .execute()
                    .allEvents()
                    .assertStatistics(events -> events.failed(0));
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }

        assertThat(ran.status()).as(ran.out()).isZero();
        List<StepRecord> steps = Ran.record(folder.resolve("out")).steps();
        assertThat(steps).map(StepRecord::id).contains("u1.shift-chain").endsWith("together");
        assertThat(Ran.record(folder.resolve("junit")).steps()).isEqualTo(steps);
    }

    @Test
    void aDriverThatTwoComponentsHaveNeedsAName() throws IOException {
        Ran.simulate(
                Panel.write(Panel.BARE, folder),
                folder.resolve("out"),
                "--plan",
                "unnamed",
                "--classpath",
                Extras.offer(folder, AddedSuite.class, Own.class));

        UnitRecord record = Ran.record(folder.resolve("out"));
        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("U3, U4", "@Named(\"U3\")");
    }
}
