/** The simulated rig, which stands in for the Pi's ports and for all that is wired to them. */
@NullMarked
package org.hilbench.sim;

import org.jspecify.annotations.NullMarked;
