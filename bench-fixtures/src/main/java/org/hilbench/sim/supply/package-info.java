/** Simulated programmable supplies, which take and give lines of SCPI. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim.supply;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
