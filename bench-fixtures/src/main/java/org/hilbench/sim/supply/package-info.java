/** Simulated programmable supplies, which take and give lines of SCPI. */
@NullMarked
package org.hilbench.sim.supply;

import org.jspecify.annotations.NullMarked;
