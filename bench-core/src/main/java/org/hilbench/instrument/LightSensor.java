package org.hilbench.instrument;

import org.hilbench.measure.Reading;

/**
 * An instrument that measures illuminance, such as an {@code opt3001}. On a rig that has one, the test of a board checks
 * that each LED gives light.
 */
public interface LightSensor extends Instrument {
    /** Returns a reading that began after the call, with its uncertainty. An overload is a fault of the rig. */
    Reading lux();
}
