/** What a simulator tells about the defects that it can plant, so that coverage is measured without knowing the chip. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.defect;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
