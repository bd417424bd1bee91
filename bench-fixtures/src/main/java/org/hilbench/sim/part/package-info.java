/** What a model of a part implements, and what it is given. */
@NullMarked
package org.hilbench.sim.part;

import org.jspecify.annotations.NullMarked;
