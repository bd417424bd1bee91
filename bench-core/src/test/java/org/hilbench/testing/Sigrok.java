package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs sigrok-cli, a decoder that shares nothing with this project. */
public final class Sigrok {
    private static final Path PROGRAM = Path.of("/usr/bin/sigrok-cli");

    private Sigrok() {}

    /**
     * The annotations of a trace, each without the decoder's name. Skips the test where sigrok-cli is missing.
     *
     * @param decoder as for {@code -P}
     * @param annotations as for {@code -A}
     */
    public static List<String> decode(Path trace, String decoder, String annotations)
            throws IOException, InterruptedException {
        Needs.require(Files.isExecutable(PROGRAM), "Debian's package sigrok-cli is not installed.");
        Process process = new ProcessBuilder(
                        PROGRAM.toString(),
                        "-i",
                        trace.toString(),
                        "-I",
                        "vcd:compress=1000",
                        "-P",
                        decoder,
                        "-A",
                        annotations)
                .redirectErrorStream(true)
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(out).isZero();
        return out.lines()
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .toList();
    }
}
