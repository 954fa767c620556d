package kit.tests.compile.oracle;

import java.util.List;
import java.util.Map;

/** Published sources to mutate. They are laid out as a chain of projects, each of which depends on all before it. */
enum Corpus {
    COMMONS_LANG(17, List.of(new Part("org.apache.commons:commons-lang3:3.17.0", List.of(""))), List.of(), List.of()),

    /** The packages that need no collections, which compile in a fraction of the time of the whole. */
    GUAVA(
            17,
            List.of(guava("annotations", "base"), guava("primitives", "math", "escape", "hash")),
            List.of(
                    "org.jspecify:jspecify:1.0.1",
                    "com.google.errorprone:error_prone_annotations:2.36.0",
                    "com.google.j2objc:j2objc-annotations:3.0.0"),
            List.of()),

    /** A library that is written with Lombok. The MapStruct mappers over its classes are this test's own. */
    LOMBOK_AND_MAPSTRUCT(
            17,
            List.of(
                    new Part(
                            "dev.langchain4j:langchain4j-core:0.35.0",
                            List.of(""),
                            Map.of("forms/Search.java", """
                            package forms;
                            @lombok.Data @lombok.Builder public class Search {
                                public static final int MOST = 10;
                                private Integer maxResults;
                                private Double minScore;
                                public boolean isNarrow(int most) { return getMaxResults() < most; }
                            }
                            """, "forms/Searches.java", """
                            package forms;
                            import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
                            @org.mapstruct.Mapper(unmappedTargetPolicy = org.mapstruct.ReportingPolicy.IGNORE)
                            public interface Searches {
                                EmbeddingSearchRequest request(Search search);
                                Search copy(Search search);
                                static Searches create() { return new SearchesImpl(); }
                            }
                            """)),
                    new Part("", List.of(), Map.of("app/Requests.java", """
                            package app;
                            import dev.langchain4j.rag.query.Query;
                            @org.mapstruct.Mapper public interface Requests {
                                @lombok.Value class Form { Integer maxResults; Double minScore; }
                                forms.Search search(Form form);
                                Form form(forms.Search search);
                                default Query query(String text) { return new Query(text + forms.Search.MOST) {}; }
                            }
                            """))),
            List.of(
                    "com.google.code.gson:gson:2.15.0",
                    "org.slf4j:slf4j-api:1.7.36",
                    "org.projectlombok:lombok:1.18.42",
                    "org.mapstruct:mapstruct:1.6.3"),
            List.of(
                    "org.projectlombok:lombok:1.18.42",
                    "org.projectlombok:lombok-mapstruct-binding:0.2.0",
                    "org.mapstruct:mapstruct-processor:1.6.3")),

    /** Three modules in Java 21, with records, sealed types and pattern switches. */
    HELIDON(
            21,
            List.of(
                    new Part("io.helidon.common:helidon-common-buffers:4.5.0", List.of("")),
                    new Part("io.helidon.common:helidon-common-types:4.5.0", List.of("")),
                    new Part("io.helidon.http:helidon-http:4.5.0", List.of(""))),
            List.of(
                    "io.helidon.http:helidon-http:4.5.0",
                    "io.helidon.service:helidon-service-registry:4.5.0",
                    "io.helidon.config:helidon-config-metadata:4.5.0"),
            List.of());

    /** One project: the files below some paths of a library's sources jar, and files of the test's own. */
    record Part(String library, List<String> paths, Map<String, String> more) {
        Part(String library, List<String> paths) {
            this(library, paths, Map.of());
        }
    }

    final int release;
    final List<Part> parts;
    final List<String> libraries;
    final List<String> processors;

    Corpus(int release, List<Part> parts, List<String> libraries, List<String> processors) {
        this.release = release;
        this.parts = parts;
        this.libraries = libraries;
        this.processors = processors;
    }

    private static Part guava(String... packages) {
        return new Part(
                "com.google.guava:guava:33.4.8-jre",
                List.of(packages).stream()
                        .map(name -> "com/google/common/" + name + "/")
                        .toList());
    }
}
