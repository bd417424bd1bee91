/** The spec and the suite of the TLC5922. */
@NullMarked
package org.hilbench.suite.tlc5922;

import org.jspecify.annotations.NullMarked;
