/** What HTML reports are made of: offline pages, tables and plots drawn as SVG. */
@NullMarked
package org.hilbench.report.page;

import org.jspecify.annotations.NullMarked;
