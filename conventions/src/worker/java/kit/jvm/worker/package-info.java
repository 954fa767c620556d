/**
 * Runs inside a test JVM: it selects tests, launches them, and writes events to a file for the Test task to read.
 * It is Java 8, uses nothing of kit, and checks for any JUnit Platform API that is newer than 1.0 before calling it.
 */
package kit.jvm.worker;
