package kit.runner.resolve.modules;

import java.util.List;

/**
 * What a dependency says of its version. A part that is not given is empty.
 *
 * @param strictly a version or range outside which the dependency accepts nothing
 * @param prefers the version to take if nothing asks for another
 */
public record VersionSpec(String requires, String prefers, String strictly, List<String> rejects) {
    public static VersionSpec of(String version) {
        return new VersionSpec(version, "", "", List.of());
    }

    /** The same, with ranges in Maven's notation. */
    public VersionSpec inMavenNotation() {
        return new VersionSpec(
                forMaven(requires),
                forMaven(prefers),
                forMaven(strictly),
                rejects.stream().map(VersionSpec::forMaven).toList());
    }

    /** Translates Gradle's {@code 1.+}, {@code latest.release} and {@code ]1,2[}. */
    public static String forMaven(String version) {
        if (version.equals("+") || version.startsWith("latest.")) {
            return "[0,)";
        }
        if (version.endsWith("+")) {
            String prefix = version.replaceFirst("\\.?\\+$", "");
            return "[" + prefix + ".min," + prefix + ".max]";
        }
        return version.contains(",")
                ? version.replace(" ", "").replaceFirst("^]", "(").replaceFirst("\\[$", ")")
                : version;
    }

    /** The version or range that counts as requested; empty if there is none or only a preferred one. */
    public String demanded() {
        return strictly.isEmpty() ? requires : strictly;
    }
}
