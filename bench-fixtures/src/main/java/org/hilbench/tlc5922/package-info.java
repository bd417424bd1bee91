/** The driver of the TLC5922. */
@NullMarked
package org.hilbench.tlc5922;

import org.jspecify.annotations.NullMarked;
