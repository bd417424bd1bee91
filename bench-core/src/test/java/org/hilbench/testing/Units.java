package org.hilbench.testing;

import java.nio.file.Path;
import java.util.List;
import org.hilbench.attempt.Attempt;
import org.hilbench.attempt.Insertion;
import org.hilbench.attempt.Job;
import org.hilbench.attempt.Progress;
import org.hilbench.junit.Bench;
import org.hilbench.junit.Step;
import org.hilbench.junit.SuiteLauncher;
import org.hilbench.record.UnitRecord;

/** Tests simulated units within this process, keeping nothing on disk. */
public final class Units {
    private Units() {}

    /** The record of one unit under the end-of-line plan. */
    public static UnitRecord test(Path rig, long seed, String... defects) {
        return test(Bench.load(rig, Step.END_OF_LINE, null), seed, defects);
    }

    public static UnitRecord test(Job job, long seed, String... defects) {
        Insertion.Simulated unit = new Insertion.Simulated(seed, null, List.of(defects), false, null);
        return SuiteLauncher.run(
                Attempt.begin(job, new Insertion("SN-1", "test", null, null, unit), null, new Progress() {}));
    }
}
