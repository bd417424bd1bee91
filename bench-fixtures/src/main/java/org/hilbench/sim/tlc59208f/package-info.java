/** The model of the TLC59208F. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim.tlc59208f;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
