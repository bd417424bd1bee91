/** The record of one attempt on one unit, its journal, and the folder that keeps them. */
@NullMarked
package org.hilbench.record;

import org.jspecify.annotations.NullMarked;
