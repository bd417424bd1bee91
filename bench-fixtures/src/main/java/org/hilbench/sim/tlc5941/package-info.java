/** The TLC5941 as the simulator builds it, from the edges on its pins. */
@NullMarked
package org.hilbench.sim.tlc5941;

import org.jspecify.annotations.NullMarked;
