package org.hilbench.attempt;

import java.util.List;
import org.hilbench.record.Measurement;
import org.hilbench.record.UnitRecord;

/**
 * A last step that judges what the others measured. It ends like any step: in the journal and the record, and with the
 * rig's self-test before a FAIL.
 */
public interface Review {
    /** What it judged, and what the record should say besides. */
    record Findings(List<Measurement> measurements, List<String> notes) {}

    /** The step's id. */
    String id();

    /** What it shows, for people. */
    String name();

    /** The measurements that may be NOT_VERIFIED. */
    List<String> waives();

    /** Judges a record that has every other step, but no verdict yet. */
    Findings judge(UnitRecord soFar);
}
