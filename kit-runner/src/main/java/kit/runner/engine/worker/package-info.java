/**
 * Starts and keeps the worker processes in which tools run, and hands them their jobs. It uses {@code kit.api}, the build's class
 * loaders, and the messages in {@code child}.
 */
@NullMarked
package kit.runner.engine.worker;

import org.jspecify.annotations.NullMarked;
