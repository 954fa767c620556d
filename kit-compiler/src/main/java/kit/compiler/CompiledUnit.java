package kit.compiler;

import java.util.Map;

/**
 * The classes of one Build.java or of all {@code build-logic/}, by binary name.
 *
 * @param codeHash changes when their behaviour may, or that of the code they were compiled against; comments and line
 *     numbers do not count
 */
public record CompiledUnit(Map<String, byte[]> classes, String codeHash) {}
