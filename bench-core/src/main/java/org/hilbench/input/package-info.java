/** The one way in for the files that people write: text in any common encoding, and forgiving, checked JSON. */
@NullMarked
package org.hilbench.input;

import org.jspecify.annotations.NullMarked;
