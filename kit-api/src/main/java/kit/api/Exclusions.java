package kit.api;

/**
 * The transitive dependencies to exclude from one dependency.
 *
 * <pre>{@code
 * scope.add("org.apache.httpcomponents:httpclient:4.5.14", d -> d.exclude("commons-logging:commons-logging"));
 * }</pre>
 */
public interface Exclusions {
    /**
     * Excludes {@code group:name}, with the libraries that only it brings in. Either part may be {@code *}, so
     * {@code *:*} excludes all transitive dependencies.
     */
    Exclusions exclude(String module);
}
