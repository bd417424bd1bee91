/** One writer per format, each a function of the unit record. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.report;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
