package org.hilbench.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hilbench.listener.RecordListener;
import org.hilbench.listener.SavedRecord;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Simulation;
import org.hilbench.sim.RigSimulator;
import org.hilbench.testing.Ran;
import org.hilbench.testing.Rigs;
import org.hilbench.testing.StandInHost;

/** A results folder that real runs fill through the stand-in for the Pi, with a listener that follows them. */
record Line(Path folder) {
    /** What the listener was last told of each record. */
    private static final Map<Path, SavedRecord> HEARD = new ConcurrentHashMap<>();

    /** Keeps the latest word on each record. */
    public static final class Mes implements RecordListener {
        @Override
        public void saved(SavedRecord record) {
            HEARD.put(record.file().getParent(), record);
        }

        @Override
        public void corrected(SavedRecord record) {
            HEARD.replace(record.file().getParent(), record);
        }
    }

    Path out() {
        return folder.resolve("out").toAbsolutePath();
    }

    Papers papers() {
        return new Papers(out(), null);
    }

    Path attempt(String serial, int number) {
        return new ResultsFolder(out()).folderOf(serial, number);
    }

    SavedRecord heard(Path attempt) {
        return HEARD.get(attempt);
    }

    /** Runs {@code bench run} with options that are separated by spaces, on a part and a rig with these faults. */
    Ran run(String options, String... faults) throws IOException {
        return run(List.of(), options, faults);
    }

    /** Does the same with each of some texts in the rig file replaced by the one after it. */
    Ran run(List<String> edits, String options, String... faults) throws IOException {
        Path services = Files.createDirectories(folder.resolve("classes/META-INF/services"));
        Files.writeString(services.resolve(RecordListener.class.getName()), Mes.class.getName());
        // Hardware is locked by the rig's name.
        Stream<String> name =
                Stream.of("tlc5922-reference", "line-" + ProcessHandle.current().pid());
        Path rig =
                Rigs.copy("tlc5922", folder, Stream.concat(name, edits.stream()).toArray(String[]::new));
        Object[] args = Stream.concat(Stream.of("run", "--rig", rig, "--out", out()), Stream.of(options.split(" ")))
                .toArray();
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader withListener =
                new URLClassLoader(new URL[] {folder.resolve("classes").toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(withListener);
            return StandInHost.with(
                    file -> new RigSimulator().open(file, new Simulation(1, 1, List.of(faults)), false, null),
                    () -> Ran.bench(args));
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Returns the first group of a pattern's first match in a file. */
    static String find(Path file, String regex) throws IOException {
        Matcher found = Pattern.compile(regex).matcher(Files.readString(file));
        assertThat(found.find()).as("%s in %s", regex, file).isTrue();
        return found.group(1);
    }

    /** Returns the word at the head of an attempt's page. */
    static String heading(Path attempt) throws IOException {
        return find(attempt.resolve("report.html"), "class=\"verdict (\\w+)\"");
    }

    /** Returns a page's text, with a space for each run of tags. */
    static String text(Path page) throws IOException {
        return Files.readString(page).replaceAll("(\\s|<[^>]*>)+", " ").replace("&#39;", "'");
    }
}
