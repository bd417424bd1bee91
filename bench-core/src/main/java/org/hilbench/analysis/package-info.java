/** Statistics as pure functions of numbers: fits, capability, control limits, Gage R&amp;R and yield. */
@NullMarked
package org.hilbench.analysis;

import org.jspecify.annotations.NullMarked;
