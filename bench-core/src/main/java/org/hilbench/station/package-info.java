/** The operator's station: one web page in front of one locked rig. */
@NullMarked
package org.hilbench.station;

import org.jspecify.annotations.NullMarked;
