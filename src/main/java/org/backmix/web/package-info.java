/** Serves the live page of {@code backmix watch} on the loopback address. Internal. */
@NullMarked
package org.backmix.web;

import org.jspecify.annotations.NullMarked;
