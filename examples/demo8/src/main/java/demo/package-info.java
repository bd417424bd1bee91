/** The DEMO8, a made-up chip: eight current sinks of 20 V / R_IREF ±10% behind an 8-bit shift register. */
@NullMarked
package demo;

import org.jspecify.annotations.NullMarked;
