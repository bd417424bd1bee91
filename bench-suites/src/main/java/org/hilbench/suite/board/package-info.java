/** The test of an assembled LED board through one current meter. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.suite.board;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
