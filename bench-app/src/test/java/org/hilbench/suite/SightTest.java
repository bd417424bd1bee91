package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.hilbench.attempt.Job;
import org.hilbench.measure.Outcome;
import org.hilbench.record.UnitRecord;
import org.hilbench.record.Verdict;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped LED board with a light sensor above it, or an operator in front of it. */
class SightTest {
    private static final String SHORTED = "is shorted. It would";
    private static final String BRIDGED = "is bridged to a neighbour";

    @TempDir
    Path folder;

    private Path withSensor(String more) {
        return Rigs.copy(
                "led-board",
                folder,
                "\"railMeter\"",
                "\"instruments\": { \"eye\": { \"type\": \"opt3001\", \"i2c\": { \"bus\": 1 }" + more
                        + " } }, \"railMeter\"");
    }

    private UnitRecord look(String third) {
        Path rig = Rigs.copy("led-board", folder, "\"chips\": 2,", "\"chips\": 2, \"checkByEye\": true,");
        Ran.simulate(
                rig,
                folder.resolve("out"),
                "--record-only",
                "--answer",
                "u1-pattern-1=yes",
                "--answer",
                "u1-pattern-2=yes",
                "--answer",
                "u1-pattern-3=" + third,
                "--answer",
                "u1-pattern-4=yes");
        return Ran.record(folder.resolve("out"));
    }

    @Test
    void aGoodBoardPassesAndOnlyBridgesStayUnchecked() {
        Job job = Panel.endOfLine(withSensor(""));
        for (int seed = 1; seed <= 3; seed++) {
            UnitRecord record = Panel.test(job, seed);

            assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
            assertThat(Ran.measurements(record, "u1.light", "light")).hasSize(32);
            assertThat(Ran.measurements(record, "u3.light", "light")).hasSize(8);
            assertThat(Ran.measurements(record, "u1.light", "contrast"))
                    .hasSize(30)
                    .anyMatch(each -> each.verdict() == Outcome.PASS);
        }
        assertThat(String.join("\n", job.plan().notes())).contains(BRIDGED).doesNotContain(SHORTED);
    }

    @Test
    void aShortedLedPassesTheMeterAndFailsTheSensor() {
        String defect = "led-shorted:component=U1,output=19";
        Job blind = Panel.endOfLine(Rigs.copy("led-board", folder));
        UnitRecord record = Panel.test(Panel.endOfLine(withSensor("")), 1, defect);

        assertThat(Panel.test(blind, 1, defect).verdict()).isEqualTo(Verdict.PASS);
        assertThat(String.join("\n", blind.plan().notes())).contains(SHORTED);
        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause()).contains("D20 green (U1 chip 1 OUT3) draws its current and gives too little light");
    }

    @Test
    void aComponentWithEveryLedShortedFailsIfTheSensorSeesAnother() {
        String[] defects = IntStream.range(0, 32)
                .mapToObj(output -> "led-shorted:component=U1,output=" + output)
                .toArray(String[]::new);
        UnitRecord record = Panel.test(Panel.endOfLine(withSensor("")), 1, defects);

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.FAIL);
        assertThat(Ran.measurements(record, "u1.light", "light"))
                .hasSize(32)
                .allMatch(each -> each.verdict() == Outcome.FAIL);
    }

    @Test
    void aBridgedPairIsNeverCleared() {
        Job job = Panel.endOfLine(withSensor(""));
        for (int seed = 1; seed <= 3; seed++) {
            assertThat(Ran.measurements(
                                    Panel.test(job, seed, "led-bridge:component=U1,output=3,other=4"),
                                    "u1.light",
                                    "contrast")
                            .get(3))
                    .satisfies(each -> {
                        assertThat(each.stimulus()).contains("D4 red and D5 green");
                        assertThat(each.verdict()).isEqualTo(Outcome.NOT_VERIFIED);
                    });
        }
    }

    @Test
    void aSensorThatSeesNothingIsAFaultOfTheRig() {
        // The rail's voltage stands for a steady light that no LED changes.
        UnitRecord record = Panel.test(Panel.endOfLine(withSensor(", \"testPoint\": \"RAIL\"")), 1);

        assertThat(record.verdict()).isEqualTo(Verdict.ERROR);
        assertThat(record.cause()).contains("The light sensor sees no LED");
    }

    @Test
    void changingRoomLightDoesNotPassForAShortedLeds() throws IOException {
        Path rig = withSensor(
                ", \"testPoint\": \"FLICKER\" }, \"room\": { \"type\": \"source\", \"drives\": false, \"mostVolts\": 6");
        Ran.simulate(
                rig,
                folder.resolve("out"),
                "--record-only",
                "--classpath",
                UsersSource.offer(folder),
                "--inject",
                "led-shorted:component=U1,output=0");

        assertThat(Ran.record(folder.resolve("out")).verdict()).isEqualTo(Verdict.ERROR);
        assertThat(Ran.record(folder.resolve("out")).cause()).contains("keeps changing");
    }

    @Test
    void aSensorAtTheMetersAddressIsRefused() {
        Path rig = Rigs.copy(
                "led-board",
                folder,
                "\"0x40\"",
                "\"0x44\"",
                "\"railMeter\"",
                "\"instruments\": { \"eye\": { \"type\": \"opt3001\", \"i2c\": { \"bus\": 1 } } }, \"railMeter\"");

        assertThatThrownBy(() -> RigSetup.load(rig))
                .hasMessageContaining("address 0x44 is already used by railMeter.address");
    }

    @Test
    void theOperatorsEyeLeavesNothingUnchecked() {
        UnitRecord record = look("yes");

        assertThat(record.verdict()).as(record.cause()).isEqualTo(Verdict.PASS);
        assertThat(record.toString()).contains("u1.look").doesNotContain(SHORTED, BRIDGED);
    }

    @Test
    void aPatternThatLooksWrongFailsTheBoard() {
        UnitRecord record = look("no");

        assertThat(record.verdict()).isEqualTo(Verdict.FAIL);
        assertThat(record.cause())
                .contains("no others: D17 green, D19 red, D21 blue, D23 green, D25 red, D27 blue, D29 green, D31 red?");
    }

    @Test
    void theEyeNeedsLeds() {
        assertThatThrownBy(() -> RigSetup.load(
                        Panel.write(Panel.BARE, folder, "\"chips\": 2,", "\"chips\": 2, \"checkByEye\": true,")))
                .hasMessageContaining("components.U1.checkByEye");
    }
}
