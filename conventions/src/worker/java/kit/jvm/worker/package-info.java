/**
 * What runs inside a test JVM: it selects tests, launches them, and writes events to a file for the Test task to read.
 * It is Java 8, and uses nothing of kit and only what the JUnit Platform has had since its first versions.
 */
package kit.jvm.worker;
