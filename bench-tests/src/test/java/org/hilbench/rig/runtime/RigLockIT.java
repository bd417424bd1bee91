package org.hilbench.rig.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.testing.BenchProcess;
import org.hilbench.testing.OnlyInCi;
import org.hilbench.testing.Release;
import org.hilbench.testing.Rigs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A rig has one user, though its lock file is deleted or the other user is the last release. */
@EnabledOnOs(OS.LINUX)
@OnlyInCi
class RigLockIT {
    private static final List<String> OURS = List.of();

    @TempDir
    Path scratch;

    private Path rig;

    @BeforeEach
    void setUp() {
        rig = Rigs.copy("tlc5922", scratch);
    }

    /** Puts the release's jars in the place of this JVM's class path. */
    private static List<String> released() throws IOException {
        String script = "java=$1; while [ \"$1\" != -cp ]; do shift; done; shift 2; exec \"$java\" -cp \"$0/*\" \"$@\"";
        return List.of("sh", "-c", script, Release.FIRST.lib().toString());
    }

    private BenchProcess run(List<String> program, Object... more) {
        return BenchProcess.startUnder(
                program,
                scratch,
                Stream.concat(Stream.of("run", "--sim", "--rig", rig, "--out", scratch.resolve("out")), Stream.of(more))
                        .toArray());
    }

    private BenchProcess hold(List<String> program) {
        return run(program, "--realtime", "--inject", "host-stall:ms=600000");
    }

    private void assertRefused(List<String> program) {
        try (BenchProcess second = run(program)) {
            assertThat(second.status()).as(second.output()).isEqualTo(3);
            assertThat(second.output()).contains("is in use by");
        }
    }

    private Path deleteTheLockFile() throws IOException {
        try (Stream<Path> files = Files.list(scratch.resolve("locks"))) {
            Path file = files.findFirst().orElseThrow();
            Files.delete(file);
            return file;
        }
    }

    private void useTheReleasedRigFile() throws IOException {
        Files.write(rig, Files.readAllBytes(Release.FIRST.folder().resolve("rigs/tlc5922.json")));
    }

    @Test
    void aHolderThatCannotEvenRunKeepsTheRigWithoutItsFile() throws Exception {
        try (BenchProcess holder = hold(OURS)) {
            holder.awaitOutput("PASS");
            holder.signal("STOP");
            deleteTheLockFile();
            assertRefused(OURS);
        }
    }

    @Test
    void theReleaseIsKeptOutByAFileThatWasPutBack() throws Exception {
        useTheReleasedRigFile();
        try (BenchProcess holder = hold(OURS)) {
            holder.awaitOutput("PASS");
            Path file = deleteTheLockFile();
            await().atMost(BenchProcess.PATIENCE).until(() -> file.toFile().length() > 0);
            assertRefused(released());
        }
    }

    @Test
    void aHolderYieldsToAReleaseThatGotInAndIsThenKeptOut() throws Exception {
        useTheReleasedRigFile();
        try (BenchProcess holder = hold(OURS)) {
            holder.awaitOutput("PASS");
            holder.signal("STOP");
            deleteTheLockFile();
            try (BenchProcess intruder = hold(released())) {
                intruder.awaitOutput("PASS");
                holder.signal("CONT");
                assertThat(holder.status()).isEqualTo(3);
                assertThat(holder.output()).contains("another process has taken the rig");
                assertRefused(OURS);
            }
        }
    }
}
