/**
 * The TLC59208F's spec and suite. A step of your own starts with the limits of
 * {@link org.hilbench.suite.tlc59208f.Tlc59208fSpec}.
 */
@NullMarked
package org.hilbench.suite.tlc59208f;

import org.jspecify.annotations.NullMarked;
