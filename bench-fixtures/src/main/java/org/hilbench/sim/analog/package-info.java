/** The simulator's currents and voltages: from the part's outputs through the wiring to the meters' inputs. */
@NullMarked
package org.hilbench.sim.analog;

import org.jspecify.annotations.NullMarked;
