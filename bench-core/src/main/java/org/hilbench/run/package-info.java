/** Tests units on a locked rig and keeps their records. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.run;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
