/**
 * The spec and the suite of the TLC5922. A step of your own starts with the limits of
 * {@link org.hilbench.suite.tlc5922.Tlc5922Spec}.
 */
@NullMarked
package org.hilbench.suite.tlc5922;

import org.jspecify.annotations.NullMarked;
