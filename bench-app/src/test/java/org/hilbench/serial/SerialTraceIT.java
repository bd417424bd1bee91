package org.hilbench.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hilbench.port.Board;
import org.hilbench.record.Simulation;
import org.hilbench.rig.Transport;
import org.hilbench.rig.runtime.Rig;
import org.hilbench.rig.setup.RigSetup;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.Sigrok;
import org.hilbench.tlc5922.Tlc5922;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Has sigrok-cli decode traces of both serial chips, and compares with literal frames. */
class SerialTraceIT {
    private static final String DC_FRAME = "FBDF7EFFFFFDF3DFFEFBDFFF";
    private static final String GS_FRAME = "BA3045E9823813F000000FFFF00B00E00D40C00F00F00AFF";

    @TempDir
    Path folder;

    /** The bytes from one XLAT pulse to the next. */
    private static List<String> frames(Path trace, String line) throws IOException, InterruptedException {
        return Sigrok.decode(trace, "spi:clk=SCLK:mosi=SIN:miso=SOUT:cs=XLAT", "spi=" + line + "-transfer").stream()
                .map(frame -> frame.replace(" ", ""))
                .toList();
    }

    private Path traceOf(String part, String transport, String plan) {
        Path trace = folder.resolve("trace.vcd");
        Path rig = Rigs.copy(part, folder, "[\"spi\", \"gpio\"]", "[\"" + transport + "\"]");
        assertThat(Ran.simulate(rig, folder.resolve("out"), "--plan", plan, "--trace", trace)
                        .status())
                .isZero();
        return trace;
    }

    @ParameterizedTest
    @ValueSource(strings = {"spi", "gpio"})
    void aRunOfTheTlc5922SendsTheRamp(String transport) throws IOException, InterruptedException {
        assertThat(frames(traceOf("tlc5922", transport, "blanking"), "mosi"))
                .containsSequence("FFDF7E7BF5E7C77EDD7A73E5C787", "FFFF");
    }

    @ParameterizedTest
    @EnumSource(names = {"SPI", "GPIO"})
    void theTlc5922GetsEachFrameAndEchoesItOneFrameLater(Transport transport) throws IOException, InterruptedException {
        Path trace = folder.resolve("trace.vcd");
        RigSetup setup = RigSetup.load(Rigs.shipped("tlc5922"));
        Board board = new RigSimulator().open(setup.file(), new Simulation(1, 1, List.of()), false, trace);
        try (Rig rig = Rig.open(setup, board)) {
            rig.powerUp();
            Tlc5922 chip =
                    (Tlc5922) rig.lease(transport, setup.wholeChain()).start().get(0);
            chip.setDotCorrection(channel -> 8 * channel + 7);
            chip.setDotCorrection(channel -> channel == 0 ? 127 : 0);
            chip.setDotCorrection(channel -> channel == 15 ? 64 : 0);
            chip.setDotCorrection(0);
        }
        List<String> sent =
                List.of("FFDF7E7BF5E7C77EDD7A73E5C787", "000000000000000000000000007F", "8000000000000000000000000000");
        assertThat(frames(trace, "mosi").subList(2, 5)).isEqualTo(sent);
        assertThat(frames(trace, "miso").subList(3, 6)).isEqualTo(sent);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spi", "gpio"})
    void aRunOfTheTlc5941LatchesTheNotesFrames(String transport) throws IOException, InterruptedException {
        Path trace = traceOf("tlc5941", transport, "app-note");
        List<String> sent = frames(trace, "mosi");
        assertThat(sent.get(sent.size() - 2)).endsWith("00" + DC_FRAME);
        assertThat(sent).last().isEqualTo(GS_FRAME);
        assertThat(frames(trace, "miso").get(sent.size() - 2)).contains(GS_FRAME, DC_FRAME);
    }
}
