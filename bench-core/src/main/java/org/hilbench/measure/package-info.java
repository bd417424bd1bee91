/** Quantities, limits, uncertainty and the rule that decides between them. */
@NullMarked
package org.hilbench.measure;

import org.jspecify.annotations.NullMarked;
