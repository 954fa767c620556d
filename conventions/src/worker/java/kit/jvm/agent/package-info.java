/**
 * Records what a JVM reads: files, environment variables, and in a test JVM also classes and resources. The resident
 * process, the workers and the test JVMs share this code, so it runs on Java 8 and uses only the JDK and ASM. It is not public API.
 */
package kit.jvm.agent;
