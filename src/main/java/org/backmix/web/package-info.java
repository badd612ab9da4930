/** Internal. The live page of {@code backmix watch}: a server on the loopback address. */
@NullMarked
package org.backmix.web;

import org.jspecify.annotations.NullMarked;
