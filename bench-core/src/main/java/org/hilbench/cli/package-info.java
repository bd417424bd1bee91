/** The {@code bench} command. Not an API. */
@NullMarked
package org.hilbench.cli;

import org.jspecify.annotations.NullMarked;
