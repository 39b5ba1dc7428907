package dev.freshet.connectors.json;

import dev.freshet.connectors.cell.Conventions;

/**
 * What the readers of one record's values share.
 *
 * @param partial whether a field with a bad value is read as null
 */
record Reading(Conventions conventions, Syntax syntax, ValueBudget budget, boolean partial) {}
