/** The driver of the TLC59208F: eight open-drain switches on I2C. */
@NullMarked
package org.hilbench.tlc59208f;

import org.jspecify.annotations.NullMarked;
