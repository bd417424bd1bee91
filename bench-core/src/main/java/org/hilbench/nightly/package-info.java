/** Watches one unit from night to night: drift, flaky steps, the trend page and the summary for a CI job. */
@NullMarked
package org.hilbench.nightly;

import org.jspecify.annotations.NullMarked;
