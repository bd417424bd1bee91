/** The model of the TLC59208F. */
@NullMarked
package org.hilbench.sim.tlc59208f;

import org.jspecify.annotations.NullMarked;
