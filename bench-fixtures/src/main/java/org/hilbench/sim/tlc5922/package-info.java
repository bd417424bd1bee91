/** The model of the TLC5922. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim.tlc5922;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
