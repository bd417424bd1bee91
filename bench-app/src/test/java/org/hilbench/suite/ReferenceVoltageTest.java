package org.hilbench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lab plan's check of V_IREF. The test point TEST-LOAD is at 0 here, and so stands for a lead that fell off. */
class ReferenceVoltageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "tlc5922, IREF, 1, PASS, iref",
        "tlc5941, IREF, 1, PASS, iref",
        "tlc5941-chain, IREF, 1, PASS, on the first chip",
        "tlc5922, IREF, 0.93, FAIL, viref",
        "tlc5941, IREF, 0.5, FAIL, viref",
        "tlc5922, TEST-LOAD, 1, ERROR, leads are on IREF"
    })
    void onlyThePartsOwnReferenceFailsIt(String name, String point, double factor, String verdict, String says) {
        Path rig = Rigs.copy(name, folder, "\"meters\": {", """
                "instruments": { "iref": { "type": "scpi-dmm", "model": "rigol-dm3058", "host": "dmm.example",
                  "function": "volts", "range": 2, "testPoint": "%s" } },
                "meters": {""".formatted(point));

        Ran ran = Ran.simulate(rig, folder.resolve("out"), "--plan", "iref", "--inject", "reference:factor=" + factor);

        assertThat(Ran.record(folder.resolve("out")).verdict()).as(ran.out()).hasToString(verdict);
        assertThat(ran.out() + Ran.record(folder.resolve("out")).steps()).contains(says);
    }
}
