/** Programmable supplies, by SCPI over raw TCP. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.supply;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
