/** The rig: its file, the checks on that file, and its life from power-up to the safe state. */
@NullMarked
package org.hilbench.rig;

import org.jspecify.annotations.NullMarked;
