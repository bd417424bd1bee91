package org.hilbench.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hilbench.record.Measurement;
import org.hilbench.record.RecordJson;
import org.hilbench.record.ResultsFolder;
import org.hilbench.record.UnitRecord;

/** Reads what a run has left. */
public final class Results {
    private Results() {}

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
