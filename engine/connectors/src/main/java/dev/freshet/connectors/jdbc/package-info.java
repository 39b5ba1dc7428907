/**
 * What the JDBC source and sink share: the address of a database, sessions with it, its names and types, and the
 * meaning of its errors. Postgres and MySQL or MariaDB are the two vendors.
 */
@NullMarked
package dev.freshet.connectors.jdbc;

import org.jspecify.annotations.NullMarked;
