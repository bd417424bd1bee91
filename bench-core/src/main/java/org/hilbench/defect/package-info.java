/** What a simulator tells about the defects that it can plant, so that coverage is measured without knowing the chip. */
@NullMarked
package org.hilbench.defect;

import org.jspecify.annotations.NullMarked;
