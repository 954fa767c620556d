package kit.tests.sharing;

import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kit.tests.harness.Io;
import kit.tests.harness.Sandbox;

/** A Maven repository beside the project, with the group fx, and a local repository of the test's own. */
public final class Repo {
    private final Sandbox box;

    public Repo(Sandbox box) {
        this.box = box;
        box.userProperties("systemProp.maven.repo.local=" + box.file("../m2"));
    }

    static String needs(String name, String version, String more) {
        return "<dependency><groupId>fx</groupId><artifactId>" + name + "</artifactId>"
                + (version.isEmpty() ? "" : "<version>" + version + "</version>") + more + "</dependency>";
    }

    static String dependencies(String... dependencies) {
        return "<dependencies>" + String.join("", dependencies) + "</dependencies>";
    }

    static String managing(String... dependencies) {
        return "<dependencyManagement>" + dependencies(dependencies) + "</dependencyManagement>";
    }

    /** With no sources, the jar has one class, named for the library. */
    public Repo publish(String name, String version, String pom, String... sources) {
        String at = "../repo/fx/" + name + "/" + version + "/" + name + "-" + version;
        String own = "public class " + Character.toUpperCase(name.charAt(0)) + name.substring(1)
                + " { public static String version() { return \"" + version + "\"; } }";
        Jars.write(box, at + ".jar", sources.length == 0 ? new String[] {own} : sources);
        box.write(
                at + ".pom",
                "<project><modelVersion>4.0.0</modelVersion><groupId>fx</groupId><artifactId>" + name
                        + "</artifactId><version>" + version + "</version>" + pom + "</project>");
        String versions = Arrays.stream(box.file("../repo/fx/" + name).toFile().list())
                .filter(dir -> !dir.startsWith("maven-"))
                .map(dir -> "<version>" + dir + "</version>")
                .collect(Collectors.joining());
        box.write(
                "../repo/fx/" + name + "/maven-metadata.xml",
                "<metadata><versioning><versions>" + versions + "</versions></versioning></metadata>");
        Stream.of(at + ".jar", at + ".pom", "../repo/fx/" + name + "/maven-metadata.xml")
                .forEach(this::sum);
        return this;
    }

    public Repo withSources(String name, String version) {
        String jar = "../repo/fx/" + name + "/" + version + "/" + name + "-" + version + "-sources.jar";
        Jars.write(box, jar, "public class Source {}");
        sum(jar);
        return this;
    }

    private void sum(String path) {
        box.write(
                path + ".sha1",
                Io.get(() -> HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-1").digest(Files.readAllBytes(box.file(path))))));
    }
}
