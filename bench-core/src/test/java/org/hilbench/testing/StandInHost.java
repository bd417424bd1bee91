package org.hilbench.testing;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hilbench.port.Board;
import org.hilbench.rig.RigFile;
import org.hilbench.rig.runtime.Hardware;

/** Takes the place of the Pi for a run without {@code --sim}, with a board that the caller builds. */
public final class StandInHost implements Hardware {
    private static volatile Function<RigFile, Board> boards;

    /** Does the work on this thread, with these boards as the hardware. */
    public static <T> T with(Function<RigFile, Board> standIn, Supplier<T> work) throws IOException {
        Path file = Files.writeString(Files.createTempFile("services", ""), StandInHost.class.getName());
        URL services = file.toUri().toURL();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        boards = standIn;
        Thread.currentThread().setContextClassLoader(new ClassLoader(before) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.endsWith(Hardware.class.getName())
                        ? Collections.enumeration(List.of(services))
                        : super.getResources(name);
            }
        });
        try {
            return work.get();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
            Files.delete(file);
        }
    }

    @Override
    public Board open(RigFile rig) {
        return boards.apply(rig);
    }
}
