/** The simulated rig, which stands in for the Pi's ports and for all that is wired to them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.sim;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
