package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.hilbench.attempt.Job;
import org.hilbench.fixture.Resolution;
import org.hilbench.fixture.SocketSetup;
import org.hilbench.input.InputException;
import org.hilbench.junit.Step;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.run.Bench;
import org.hilbench.testing.Needs;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Units;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rig whose meters are coarse for the part's currents must not scrap good parts, and must say so beforehand. */
class CoarseRigTest {
    private static final int RIGS = Integer.getInteger("rigs", Needs.CI ? 60 : 12);

    @TempDir
    Path folder;

    /** What a user may choose. {@code ohms} is R_IREF, or the load of a TLC59208F. */
    private record Choice(
            String part, String name, String meter, double shunt, double percent, int ohms, double filter, int hertz) {
        static Choice of(String part, String meter, double shunt, double percent, int ohms) {
            return new Choice(part, "modules", meter, shunt, percent, ohms, 0, 400_000);
        }

        static Choice drawn(String part, SplittableRandom random) {
            int least = part.equals("tlc5922") ? 600 : part.equals("tlc5941") ? 500 : 220;
            return new Choice(
                    part,
                    "rig-" + random.nextInt(1_000_000),
                    pick(random, "INA226", "INA228"),
                    pick(random, 0.001, 0.002, 0.005, 0.015, 0.05, 0.1, 0.1, 0.33, 0.5, 0.75, 1.5),
                    pick(random, 0.1, 0.1, 0.5, 1.0, 1.0, 2.0, 5.0),
                    (int) (least * Math.pow(15, Math.pow(random.nextDouble(), 2))),
                    pick(random, 0.0, 2e-5, 2e-4, 1e-3),
                    pick(random, 100_000, 400_000, 400_000));
        }

        @SafeVarargs
        private static <T> T pick(SplittableRandom random, T... values) {
            return values[random.nextInt(values.length)];
        }
    }

    private Path rig(Choice choice) {
        return Rigs.edit(choice.part(), folder, json -> {
            json.set("/name", choice.name())
                    .set("/meters/type", choice.meter())
                    .set("/meters/shuntOhms", choice.shunt())
                    .set("/meters/shuntTolerancePercent", choice.percent())
                    .set("/meters/filterSeconds", choice.filter())
                    .set("/meters/i2c/hertz", choice.hertz());
            if (choice.part().equals("tlc59208f")) {
                json.set("/supplies/loadOhms", choice.ohms());
            } else {
                double amps = (choice.part().equals("tlc5922") ? 40 : 31.5) * 1.24 / choice.ohms();
                json.set("/chip/rIrefOhms", choice.ohms()).set("/supplies/loadVolts", 1 + amps * choice.shunt());
            }
        });
    }

    /** The defects that ask the most of the meters, and some gross ones. */
    private static String defect(String part, int turn, SplittableRandom random) {
        List<String> kinds = new ArrayList<>(
                switch (part) {
                    case "tlc5922" -> List.of("dc-bit:channel=%d,bit=0,stuck=%d", "gain:channel=%d,factor=1.09");
                    case "tlc5941" ->
                        List.of(
                                "dc-bit:channel=%d,bit=0,stuck=%d",
                                "gs-bit:channel=%d,bit=" + random.nextInt(8) + ",stuck=%d",
                                "gain:channel=%d,factor=0.89");
                    default ->
                        List.of(
                                "pwm-bit:channel=%d,bit=" + random.nextInt(3) + ",stuck=%d",
                                "on-resistance:channel=%d,ohms=20");
                });
        kinds.addAll(List.of("open:channel=%d", "stuck-on:channel=%d", "swap:channel=%d,other=7"));
        return String.format(Locale.ROOT, kinds.get(turn % kinds.size()), random.nextInt(7), random.nextInt(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tlc5922", "tlc5941", "tlc59208f"})
    void noRigFailsATypicalPartAndEachAcceptedRigTellsGoodFromBad(String part) {
        SplittableRandom random = new SplittableRandom(part.hashCode());
        List<String> wrong = new ArrayList<>();
        int accepted = 0;
        int refused = 0;
        while (accepted + refused < RIGS) {
            Choice choice = Choice.drawn(part, random);
            Job job;
            try {
                job = Bench.load(rig(choice), Step.END_OF_LINE, null);
            } catch (InputException pastTheMetersRange) {
                continue;
            }
            boolean resolves =
                    new Resolution(SocketSetup.of(job.rig())).shortfall().isEmpty();
            long seed = random.nextInt(1_000_000);
            UnitRecord good = Units.test(job, seed);
            if (resolves ? good.verdict() != Verdict.PASS : good.verdict() == Verdict.FAIL) {
                wrong.add(choice + ", seed " + seed + ": " + good.verdict() + " " + good.cause());
            }
            for (int turn = 0; resolves && turn < 2; turn++) {
                String defect = defect(part, 2 * accepted + turn, random);
                UnitRecord bad = Units.test(job, seed, defect);
                if (bad.verdict() != Verdict.FAIL) {
                    wrong.add(choice + ", seed " + seed + ", " + defect + ": " + bad.verdict() + " " + bad.cause());
                }
            }
            accepted += resolves ? 1 : 0;
            refused += resolves ? 0 : 1;
        }
        assertThat(wrong).isEmpty();
        assertThat(List.of(accepted, refused))
                .as("rigs of both kinds were drawn")
                .doesNotContain(0);
    }

    @ParameterizedTest
    @CsvSource({
        "tlc5922,INA226,0.1,600,'dc-bit:channel=9,bit=0,stuck=0'",
        "tlc5922,INA228,0.015,600,'dc-bit:channel=9,bit=0,stuck=1'",
        "tlc5941,INA226,0.1,600,'gs-bit:channel=9,bit=4,stuck=0'",
        "tlc5941,INA228,0.015,640,'gs-bit:channel=9,bit=0,stuck=0'",
        "tlc59208f,INA226,0.5,220,'pwm-bit:channel=3,bit=1,stuck=0'"
    })
    void commonModulesAreAccepted(String part, String meter, double shunt, int ohms, String defect) {
        Path rig = rig(Choice.of(part, meter, shunt, 1, ohms));
        Ran check = Ran.bench("check", "--sim", "--rig", rig);
        assertThat(check.status()).as(check.err()).isZero();
        UnitRecord good = Units.test(rig, 1);
        assertThat(good.verdict()).as(good.cause()).isEqualTo(Verdict.PASS);
        assertThat(Units.test(rig, 1, defect).verdict()).isEqualTo(Verdict.FAIL);
    }

    @Test
    void checkSaysWhatAveragingCostsAndWhichShuntWouldSpareIt() {
        Ran check = Ran.bench("check", "--sim", "--rig", rig(Choice.of("tlc5922", "INA228", 0.015, 1, 600)));
        assertThat(check.out()).contains("dot-correction/bit-weight", "average for up to", "Shunts of ");
    }

    /** Half a code is 78 µA at 20 mA, and the INA226's offset alone may be 100 µA on 0.1 Ω. */
    @Test
    void aRigThatCannotResolveACodeIsRefusedByCheckAndBlamesOnlyAGrossMiss() {
        Path coarse = rig(Choice.of("tlc5922", "INA226", 0.1, 1, 2480));
        Ran check = Ran.bench("check", "--sim", "--rig", coarse);
        assertThat(check.status()).isEqualTo(3);
        assertThat(check.err()).contains("dot-correction/iout", "would do");

        UnitRecord good = Units.test(coarse, 1);
        assertThat(good.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(good.cause()).contains("cannot be verified", "bench check");
        assertThat(good.notRun()).isEmpty();
        assertThat(Units.test(coarse, 1, "blank-ignored:channel=15").verdict()).isNotEqualTo(Verdict.PASS);
        assertThat(Units.test(coarse, 1, "gain:channel=3,factor=1.2").verdict()).isEqualTo(Verdict.FAIL);

        double named = Double.parseDouble(check.err().replaceAll("(?s).*Shunts of ([\\d.]+) mΩ.*", "$1")) / 1000;
        assertThat(Units.test(rig(Choice.of("tlc5922", "INA226", named, 1, 2480)), 1)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }
}
