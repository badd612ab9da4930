/** Reads tables as spreadsheets save them: the data of a fit, and a log of inputs. */
@NullMarked
package org.backmix.input.data;

import org.jspecify.annotations.NullMarked;
