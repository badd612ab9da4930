/**
 * The balances of fluid, walls and junctions that all checks use, and how a result is compared.
 * Internal.
 */
@NullMarked
package org.backmix.verification.balance;

import org.jspecify.annotations.NullMarked;
