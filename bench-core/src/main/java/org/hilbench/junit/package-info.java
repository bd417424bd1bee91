/** The JUnit 5 extension and its annotations. */
@NullMarked
package org.hilbench.junit;

import org.jspecify.annotations.NullMarked;
