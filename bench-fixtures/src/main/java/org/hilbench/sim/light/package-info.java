/** The model of the OPT3001 light sensor. */
@NullMarked
@API(status = API.Status.INTERNAL)
package org.hilbench.sim.light;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
