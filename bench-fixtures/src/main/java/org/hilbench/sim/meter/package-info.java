/** Register-level models of the current-sense ADCs and of the I2C switches before them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim.meter;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
