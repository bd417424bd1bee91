package org.hilbench.attempt;

import org.hilbench.record.ResultsFolder;
import org.hilbench.record.Setup;
import org.hilbench.record.UnitRecord;

/** Where an attempt's record goes. The attempt saves the record itself, and knows nothing of what is made of it. */
public interface Destination {
    /** Returns the folder that takes the journal and the record. */
    ResultsFolder results();

    /** Takes a record that is on disk. If this throws, the journal stays, and the next recovery publishes it again. */
    void publish(UnitRecord saved);

    /** Returns what is known of the station's clock now. */
    default Setup.Clock clock() {
        return Setup.Clock.UNKNOWN;
    }

    /** Tells the user of trouble that changes no verdict. */
    void warn(String sentence);
}
