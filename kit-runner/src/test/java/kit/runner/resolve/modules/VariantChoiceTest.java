package kit.runner.resolve.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VariantChoiceTest {
    private static ModuleFile.Variant variant(String name, String... attributes) {
        Map<String, String> all =
                new HashMap<>(Map.of("org.gradle.category", "library", "org.gradle.usage", "java-runtime"));
        Stream.of(attributes).map(pair -> pair.split("=")).forEach(pair -> all.put("org.gradle." + pair[0], pair[1]));
        return new ModuleFile.Variant(name, all, List.of(), List.of(), List.of(), List.of(), Optional.empty());
    }

    private static List<String> best(String usage, ModuleFile.Variant... variants) {
        Map<String, String> wanted = VariantChoice.with(
                VariantChoice.defaults(), Map.of(VariantChoice.USAGE, usage, VariantChoice.JVM_VERSION, "17"));
        return VariantChoice.best(new ModuleFile(List.of(variants)), "g:a", wanted, List.of("g:a")).stream()
                .map(ModuleFile.Variant::name)
                .toList();
    }

    @Test
    void compilingPrefersTheApiAndMakesDoWithTheRuntimeVariant() {
        assertThat(best("java-api", variant("run"), variant("api", "usage=java-api")))
                .containsExactly("api");
        assertThat(best("java-api", variant("run"))).containsExactly("run");
        assertThat(best("java-runtime", variant("api", "usage=java-api"))).isEmpty();
    }

    @Test
    void theLatestJavaThatIsNotTooLateWins() {
        assertThat(best(
                        "java-runtime",
                        variant("8", "jvm.version=8"),
                        variant("11", "jvm.version=11"),
                        variant("21", "jvm.version=21")))
                .containsExactly("11");
    }

    @Test
    void aStandardJvmIsPreferredAndOtherKindsOfFileDoNotFit() {
        assertThat(best(
                        "java-runtime",
                        variant("android", "jvm.environment=android"),
                        variant("jvm", "jvm.environment=standard-jvm")))
                .containsExactly("jvm");
        assertThat(best(
                        "java-runtime",
                        variant("aar", "libraryelements=aar"),
                        variant("docs", "category=documentation"),
                        variant("js", "usage=kotlin-runtime")))
                .isEmpty();
    }

    @Test
    void variantsThatNothingTellsApartAreAllReturned() {
        assertThat(best("java-runtime", variant("linux", "native.os=linux"), variant("mac", "native.os=macos")))
                .containsExactly("linux", "mac");
    }
}
