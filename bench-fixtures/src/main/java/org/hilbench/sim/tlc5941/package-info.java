/** The TLC5941 as the simulator builds it, from the edges on its pins. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim.tlc5941;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
