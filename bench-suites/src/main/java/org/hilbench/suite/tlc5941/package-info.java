/**
 * The TLC5941's spec and suite. A step of your own starts with the limits of
 * {@link org.hilbench.suite.tlc5941.Tlc5941Spec}.
 */
@NullMarked
package org.hilbench.suite.tlc5941;

import org.jspecify.annotations.NullMarked;
