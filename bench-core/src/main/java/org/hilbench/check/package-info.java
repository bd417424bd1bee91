/** What a step judges its readings with. */
@NullMarked
package org.hilbench.check;

import org.jspecify.annotations.NullMarked;
