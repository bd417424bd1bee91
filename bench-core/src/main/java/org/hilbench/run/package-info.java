/** Tests units on a locked rig and keeps their records. Not an API. */
@NullMarked
package org.hilbench.run;

import org.jspecify.annotations.NullMarked;
