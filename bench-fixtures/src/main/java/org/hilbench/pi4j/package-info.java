/** The Raspberry Pi behind the ports. No other package imports Pi4J. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.pi4j;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
