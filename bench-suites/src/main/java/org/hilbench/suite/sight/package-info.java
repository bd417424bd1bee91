/** The steps that look at a board's LEDs, with a light sensor or with the operator's eye. */
@NullMarked
@API(status = API.Status.INTERNAL)
package org.hilbench.suite.sight;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
