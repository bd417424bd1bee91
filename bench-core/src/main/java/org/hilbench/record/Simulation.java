package org.hilbench.record;

import java.util.List;

/**
 * Which simulated unit was tested.
 *
 * @param seed picks the unit: its spread and its power-up contents
 * @param noiseSeed picks the meters' noise, so that a unit's retests differ as they do on a real rig
 * @param defects as given to {@code --inject}
 */
public record Simulation(long seed, long noiseSeed, List<String> defects) {}
