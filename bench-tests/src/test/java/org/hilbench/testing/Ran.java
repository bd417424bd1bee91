package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.cli.Main;
import org.hilbench.record.Measurement;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;

/** What a {@code bench} command printed and returned, run within this process. */
public record Ran(int status, String out, String err) {
    public static Ran bench(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(args).map(String::valueOf).toArray(String[]::new));
        return new Ran(status, out.toString(), err.toString());
    }

    /** {@code bench run --sim} on a rig, into a results folder. */
    public static Ran simulate(Path rig, Path out, Object... more) {
        return bench(Stream.concat(Stream.of("run", "--sim", "--rig", rig, "--out", out), Stream.of(more))
                .toArray());
    }

    /** Every record in a results folder. */
    public static List<UnitRecord> records(Path out) {
        try {
            List<UnitRecord> records = new ArrayList<>();
            for (Path file : new ResultsFolder(out).recordFiles()) {
                records.add(RecordJson.read(file));
            }
            return records;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one record in a results folder. */
    public static UnitRecord record(Path out) {
        List<UnitRecord> records = records(out);
        assertThat(records).hasSize(1);
        return records.get(0);
    }

    /** The measurements of this name in a step, on every transport. */
    public static List<Measurement> measurements(UnitRecord record, String step, String name) {
        return record.steps().stream()
                .filter(each -> each.id().equals(step))
                .flatMap(each -> each.measurements().stream())
                .filter(each -> each.name().equals(name))
                .toList();
    }
}
