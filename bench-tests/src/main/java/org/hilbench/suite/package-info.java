/** What the specs and suites of the constant-current chips share. */
@NullMarked
package org.hilbench.suite;

import org.jspecify.annotations.NullMarked;
