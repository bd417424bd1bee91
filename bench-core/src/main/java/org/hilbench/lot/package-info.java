/** Reports on many units: yield, failures, capability and the lot's STDF file. Not an API. */
@NullMarked
package org.hilbench.lot;

import org.jspecify.annotations.NullMarked;
