package org.hilbench.suite.tlc59208f;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Sigrok;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** sigrok-cli decodes the trace of the {@code swrst} step. Its 7-bit 4B is the datasheet's 96h. */
class Tlc59208fTraceIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gpio-i2c", "i2c"})
    void anOutsideDecoderSeesTheSwrstCallsAndTheirAcks(String transport) throws Exception {
        Path trace = folder.resolve("pins.vcd");
        Path rig = Rigs.copy("tlc59208f", folder, "\"i2c\", \"gpio-i2c\"", "\"" + transport + "\"");
        // Unit 6 reads the datasheet to the letter in all that this trace shows.
        assertThat(Ran.simulate(rig, folder.resolve("out"), "--plan", "swrst", "--seed", 6, "--trace", trace)
                        .status())
                .isZero();

        String bus = String.join(
                        ", ",
                        Sigrok.decode(
                                trace,
                                "i2c:scl=SCL:sda=SDA",
                                "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write"))
                .replaceAll("(Write|Read), |Data (write|read): ", "");

        String call = "Start, Address write: 4B, ACK, ";
        assertThat(bus)
                .containsSubsequence(
                        call + "A4, NACK, Stop",
                        call + "A5, ACK, 5B, NACK, Stop",
                        "Start, Address read: 4B, NACK, Stop",
                        call + "A5, ACK, 5A, ACK, Stop",
                        "Start, Address write: 20, ACK, 80, ACK, Start repeat, Address read: 20, ACK, 91, ACK, 03, ACK, "
                                + "00, ACK, ".repeat(8) + "FF, ACK, " + "00, ACK, ".repeat(3)
                                + "92, ACK, 94, ACK, 98, ACK, 90, NACK, Stop")
                .endsWith(call + "A5, ACK, 5A, ACK, 00, NACK, Stop");
        assertThat(Files.readString(trace)).contains(" RESET $end");
    }
}
