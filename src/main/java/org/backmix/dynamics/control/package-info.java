/** Feedback control: sensors that read any measure, and the PID law. */
@NullMarked
package org.backmix.dynamics.control;

import org.jspecify.annotations.NullMarked;
