/** One writer per format, each a function of the unit record. */
@NullMarked
package org.hilbench.report;

import org.jspecify.annotations.NullMarked;
