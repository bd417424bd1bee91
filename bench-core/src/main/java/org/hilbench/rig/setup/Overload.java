package org.hilbench.rig.setup;

import org.hilbench.measure.Limit;
import org.hilbench.measure.Reading;

/**
 * A supply that has collapsed, where the part is or may be the reason. It goes into the record as a value outside its limit.
 *
 * @param name the name of that value
 * @param confirmed whether the rig has shown that the part is the reason
 * @param cause the sentences for the record
 */
public record Overload(String name, Reading reading, Limit limit, boolean confirmed, String cause) {}
