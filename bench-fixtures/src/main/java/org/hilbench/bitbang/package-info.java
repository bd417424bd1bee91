/** Bus masters on plain GPIOs. */
@NullMarked
package org.hilbench.bitbang;

import org.jspecify.annotations.NullMarked;
