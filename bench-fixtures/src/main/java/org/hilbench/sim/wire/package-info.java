/** What the simulator's parts share: virtual time, bus bytes, seeded chance and planted defects. */
@NullMarked
package org.hilbench.sim.wire;

import org.jspecify.annotations.NullMarked;
