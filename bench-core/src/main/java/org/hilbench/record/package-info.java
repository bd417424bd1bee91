/** The record of one attempt on one unit, its journal, and the folder that keeps them. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.record;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
