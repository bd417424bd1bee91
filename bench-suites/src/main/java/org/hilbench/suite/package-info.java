/**
 * What the specs and suites of the constant-current chips share. Start with {@link org.hilbench.suite.SinkSpec} for
 * outputs that are on, and {@link org.hilbench.suite.OffState} for those that are off.
 */
@NullMarked
package org.hilbench.suite;

import org.jspecify.annotations.NullMarked;
