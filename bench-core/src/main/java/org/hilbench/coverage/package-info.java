/** Measures what a plan catches, by running it on simulated units that are known to be good or bad. */
@NullMarked
package org.hilbench.coverage;

import org.jspecify.annotations.NullMarked;
