/** Programmable supplies, by SCPI over raw TCP. */
@NullMarked
package org.hilbench.supply;

import org.jspecify.annotations.NullMarked;
