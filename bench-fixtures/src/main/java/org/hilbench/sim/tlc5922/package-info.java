/** The model of the TLC5922. */
@NullMarked
package org.hilbench.sim.tlc5922;

import org.jspecify.annotations.NullMarked;
