/** The Raspberry Pi behind the ports. No other package imports Pi4J. */
@NullMarked
package org.hilbench.pi4j;

import org.jspecify.annotations.NullMarked;
