/** What HTML reports are made of: offline pages, tables and plots drawn as SVG. */
@API(status = API.Status.INTERNAL)
@NullMarked
package org.hilbench.report.page;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
