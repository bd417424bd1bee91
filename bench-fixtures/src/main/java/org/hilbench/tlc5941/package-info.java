/** The TLC5941's driver: which bits go on the wire, and how GSCLK and BLANK run. */
@NullMarked
package org.hilbench.tlc5941;

import org.jspecify.annotations.NullMarked;
