package kit.tests.libraries;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kit.tests.harness.Sandbox;

/** Writes the libraries of one graph, under a group of its own, into the repository beside a sandbox's project. */
record GraphRepository(Sandbox sandbox, String group, List<Fact> graph) {
    private static final byte[] EMPTY_ZIP = {'P', 'K', 5, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};

    void write() {
        graph.stream().filter(fact -> fact.is("is")).forEach(this::library);
        graph.stream()
                .filter(fact -> fact.is("is"))
                .map(fact -> fact.owner().split(":"))
                .collect(groupingBy(parts -> parts[0], mapping(parts -> tag("version", parts[1]), joining())))
                .forEach((name, versions) -> sandbox.write(
                        "../repo/" + group + "/" + name + "/maven-metadata.xml",
                        tag("metadata", tag("versioning", tag("versions", versions)))));
    }

    private void library(Fact library) {
        String name = library.owner().split(":")[0];
        String version = library.owner().split(":")[1];
        String stem = "../repo/" + group + "/" + name + "/" + version + "/" + name + "-" + version;
        List<Fact> own = graph.stream()
                .filter(fact -> fact.owner().equals(library.owner()))
                .toList();
        String head = (library.has("module") ? "<!-- do_not_remove: published-with-gradle-metadata -->" : "")
                + tag("packaging", library.value("packaging"));
        // The POM beside a module file says nothing, so that reading the wrong one shows.
        sandbox.write(stem + ".pom", pom(name, version, head, library.has("module") ? List.of() : own));
        if (library.has("module")) {
            sandbox.write(stem + ".module", module(name, version, library, own));
        }
        if (!library.has("nojar")) {
            sandbox.write(stem + (library.has("packaging=zip") ? ".zip" : ".jar"), EMPTY_ZIP);
        }
        for (Fact fact : graph) {
            if (fact.has("classifier=extra")) {
                sandbox.write(stem + "-extra.jar", EMPTY_ZIP);
            }
            if (fact.has("type=test-jar")) {
                sandbox.write(stem + "-tests.jar", EMPTY_ZIP);
            }
        }
    }

    static String tag(String name, String content) {
        return content.isEmpty() ? "" : "<" + name + ">" + content + "</" + name + ">";
    }

    String pom(String name, String version, String head, List<Fact> own) {
        return tag(
                "project",
                tag("modelVersion", "4.0.0")
                        + at(name, version)
                        + head
                        + tag("dependencyManagement", dependencies(own, "manages", "platform"))
                        + dependencies(own, "needs", "uses")
                        + own.stream()
                                .filter(fact -> fact.is("moved"))
                                .map(fact -> tag(
                                        "distributionManagement", tag("relocation", at(fact.module(), fact.version()))))
                                .collect(joining()));
    }

    private String at(String name, String version) {
        return tag("groupId", group) + tag("artifactId", name) + tag("version", version);
    }

    private String dependencies(List<Fact> own, String... verbs) {
        return tag(
                "dependencies",
                own.stream()
                        .filter(fact -> List.of(verbs).contains(fact.verb()))
                        .map(this::dependency)
                        .collect(joining()));
    }

    private String dependency(Fact fact) {
        String exclusions = patterns(fact)
                .map(parts -> tag("exclusion", tag("groupId", parts[0]) + tag("artifactId", parts[1])))
                .collect(joining());
        return tag(
                "dependency",
                at(fact.module(), fact.is("uses") ? "1" : fact.version())
                        + tag("type", fact.is("platform") ? "pom" : fact.value("type"))
                        + tag("classifier", fact.value("classifier"))
                        + tag(
                                "scope",
                                fact.is("platform") ? "import" : fact.isOfProject() ? "compile" : fact.value("scope"))
                        + tag("optional", fact.has("optional") ? "true" : "")
                        + tag("exclusions", exclusions));
    }

    private Stream<String[]> patterns(Fact fact) {
        return fact.all("exclude").stream()
                .map(excluded -> Fact.pattern(group, excluded).split(":"));
    }

    private String module(String name, String version, Fact library, List<Fact> own) {
        boolean platform = library.has("packaging=pom");
        List<Object> variants = new ArrayList<>();
        for (String usage : List.of("api", "runtime")) {
            List<Fact> used = own.stream()
                    .filter(fact -> usage.equals("runtime") || !fact.has("scope=runtime"))
                    .toList();
            Map<String, Object> variant = new HashMap<>(Map.of(
                    "name",
                    usage,
                    "attributes",
                    Map.of(
                            "org.gradle.category",
                            platform ? "platform" : "library",
                            "org.gradle.usage",
                            "java-" + usage)));
            Fact redirect = own.stream()
                    .filter(fact -> fact.is("redirects"))
                    .findFirst()
                    .orElse(null);
            if (redirect == null) {
                String jar = name + "-" + version + ".jar";
                variant.put("files", platform ? List.of() : List.of(Map.of("name", jar, "url", jar)));
                variant.put(
                        "dependencies",
                        used.stream()
                                .filter(fact -> fact.is("needs") || fact.is("platform"))
                                .map(this::need)
                                .toList());
                variant.put(
                        "dependencyConstraints",
                        used.stream()
                                .filter(fact -> fact.is("manages"))
                                .map(this::need)
                                .toList());
            } else {
                variant.put(
                        "available-at",
                        Map.of(
                                "url",
                                "unused",
                                "group",
                                group,
                                "module",
                                redirect.module(),
                                "version",
                                redirect.version()));
            }
            variants.add(variant);
        }
        // Gradle wants the format's version first.
        Map<String, Object> component = Map.of(
                "attributes", Map.of("org.gradle.status", version.endsWith("SNAPSHOT") ? "integration" : "release"));
        return "{\"formatVersion\": \"1.1\", \"component\": " + new Gson().toJson(component) + ", \"variants\": "
                + new Gson().toJson(variants) + "}";
    }

    private Map<String, Object> need(Fact fact) {
        Map<String, Object> version = new HashMap<>(Map.of(
                "requires", fact.version(), "strictly", fact.value("strictly"), "prefers", fact.value("prefers")));
        version.values().removeIf(""::equals);
        version.put("rejects", fact.all("rejects"));
        Map<String, Object> need = new HashMap<>(Map.of("group", group, "module", fact.module(), "version", version));
        need.put(
                "excludes",
                patterns(fact)
                        .map(parts -> Map.of("group", parts[0], "module", parts[1]))
                        .toList());
        if (fact.is("platform")) {
            need.put("attributes", Map.of("org.gradle.category", "platform"));
            need.put("endorseStrictVersions", true);
        }
        if (!fact.value("classifier").isEmpty()) {
            need.put(
                    "thirdPartyCompatibility",
                    Map.of(
                            "artifactSelector",
                            Map.of(
                                    "name",
                                    fact.module(),
                                    "type",
                                    "jar",
                                    "extension",
                                    "jar",
                                    "classifier",
                                    fact.value("classifier"))));
        }
        return need;
    }
}
