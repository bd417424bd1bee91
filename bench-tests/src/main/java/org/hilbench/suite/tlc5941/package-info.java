/** The TLC5941's spec and suite. */
@NullMarked
package org.hilbench.suite.tlc5941;

import org.jspecify.annotations.NullMarked;
