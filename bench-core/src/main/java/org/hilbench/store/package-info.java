/** The SQLite index of a results folder and the central PostgreSQL database. Not an API: the schema is. */
@NullMarked
package org.hilbench.store;

import org.jspecify.annotations.NullMarked;
