/** The OPT3001 light sensor. */
@NullMarked
@API(status = API.Status.INTERNAL)
package org.hilbench.light;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
