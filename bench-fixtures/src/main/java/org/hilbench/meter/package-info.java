/** Register-level drivers for the current-sense ADCs and the I2C switches before them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.meter;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
