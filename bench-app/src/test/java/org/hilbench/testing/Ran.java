package org.hilbench.testing;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hilbench.cli.Main;
import org.hilbench.record.Measurement;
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

    public static List<UnitRecord> records(Path out) {
        return Results.records(out);
    }

    public static UnitRecord record(Path out) {
        return Results.record(out);
    }

    public static List<Measurement> measurements(UnitRecord record, String step, String name) {
        return Results.measurements(record, step, name);
    }
}
