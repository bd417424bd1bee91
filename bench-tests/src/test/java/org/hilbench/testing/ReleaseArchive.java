package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The archive that {@code mvn package} has built. */
public final class ReleaseArchive {
    private ReleaseArchive() {}

    /** Unpacks it into a new folder, and returns its launcher. Skips the test if there is none. */
    public static Path unpack(Path home) throws IOException, InterruptedException {
        File[] archives = new File("target").listFiles((folder, name) -> name.endsWith(".tar.gz"));
        assumeTrue(archives != null && archives.length > 0, "No archive: a build with -Dquick makes none.");
        assertThat(archives).hasSize(1);
        ProcessBuilder tar = new ProcessBuilder("tar", "xzf", archives[0].getAbsolutePath(), "--strip-components=1");
        assertThat(tar.directory(Files.createDirectory(home).toFile()).start().waitFor())
                .isZero();
        return home.resolve("bin/bench");
    }
}
