/** The lowest layer: pins, buses, time and meters. The Pi and the simulator both stand behind these. */
@NullMarked
package org.hilbench.port;

import org.jspecify.annotations.NullMarked;
