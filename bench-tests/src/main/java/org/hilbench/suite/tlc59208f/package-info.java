/** The TLC59208F's spec and suite. */
@NullMarked
package org.hilbench.suite.tlc59208f;

import org.jspecify.annotations.NullMarked;
