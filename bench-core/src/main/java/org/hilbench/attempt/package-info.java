/** One attempt on one unit, from the journal's first line to the published record. Not an API. */
@NullMarked
package org.hilbench.attempt;

import org.jspecify.annotations.NullMarked;
