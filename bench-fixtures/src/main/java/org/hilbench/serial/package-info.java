/** What the drivers of shift-register chips share. */
@NullMarked
package org.hilbench.serial;

import org.jspecify.annotations.NullMarked;
