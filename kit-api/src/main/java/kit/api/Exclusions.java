package kit.api;

/**
 * What one dependency must not bring with it.
 *
 * <pre>{@code
 * scope.add("org.apache.httpcomponents:httpclient:4.5.14", d -> d.exclude("commons-logging:commons-logging"));
 * }</pre>
 */
public interface Exclusions {
    /** Leaves out {@code group:name} and all that only it needs. Either part may be {@code *}, so {@code *:*} leaves out everything. */
    Exclusions exclude(String module);
}
