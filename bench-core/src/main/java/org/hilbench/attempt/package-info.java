/** One attempt on one unit, from the journal's first line to the published record. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.attempt;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
