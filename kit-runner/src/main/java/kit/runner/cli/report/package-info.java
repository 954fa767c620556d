/** Turns the model and a run's reports into text and files for the user. It changes nothing in a build. */
@NullMarked
package kit.runner.cli.report;

import org.jspecify.annotations.NullMarked;
