package kit.runner.resolve.modules;

import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;

/**
 * Gradle's matching of attributes, with the rules of its Java ecosystem. A variant fits if none of its attributes contradicts
 * a wanted one. Among those that fit, each attribute in turn keeps the variants that have its best value.
 */
public final class VariantChoice {
    public static final String CATEGORY = "org.gradle.category";
    public static final String USAGE = "org.gradle.usage";
    public static final String JVM_VERSION = "org.gradle.jvm.version";
    public static final String DOCS_TYPE = "org.gradle.docstype";
    public static final String PLATFORM = "platform";
    public static final String ENFORCED_PLATFORM = "enforced-platform";
    public static final String API = "java-api";
    public static final String RUNTIME = "java-runtime";
    private static final String BUNDLING = "org.gradle.dependency.bundling";
    private static final String ELEMENTS = "org.gradle.libraryelements";
    private static final String ENVIRONMENT = "org.gradle.jvm.environment";
    private static final List<String> PRECEDENCE =
            List.of(CATEGORY, USAGE, JVM_VERSION, BUNDLING, ELEMENTS, ENVIRONMENT);
    private static final int UNFIT = Integer.MAX_VALUE;

    private VariantChoice() {}

    /** What a classpath wants unless it says otherwise. */
    public static Map<String, String> defaults() {
        return Map.of(
                CATEGORY,
                "library",
                BUNDLING,
                "external",
                ELEMENTS,
                "jar",
                ENVIRONMENT,
                "standard-jvm",
                JVM_VERSION,
                String.valueOf(Runtime.version().feature()));
    }

    /** The best variants that have all the capabilities: none, one, or several that nothing tells apart. */
    public static List<ModuleFile.Variant> best(
            ModuleFile file, String module, Map<String, String> wanted, List<String> capabilities) {
        List<ModuleFile.Variant> left = file.variants().stream()
                .filter(variant -> (variant.capabilities().isEmpty() ? List.of(module) : variant.capabilities())
                        .containsAll(capabilities))
                .filter(variant -> wanted.keySet().stream().allMatch(name -> distance(variant, name, wanted) != UNFIT))
                .toList();
        for (String name : Sets.union(new LinkedHashSet<>(PRECEDENCE), new TreeSet<>(wanted.keySet()))) {
            left = least(left, variant -> distance(variant, name, wanted));
        }
        left = least(left, variant -> Math.max(1, variant.capabilities().size()));
        return least(
                left,
                variant -> Sets.difference(variant.attributes().keySet(), wanted.keySet())
                        .size());
    }

    private static List<ModuleFile.Variant> least(
            List<ModuleFile.Variant> variants, ToIntFunction<ModuleFile.Variant> measure) {
        int lowest = variants.stream().mapToInt(measure).min().orElse(0);
        return variants.stream()
                .filter(variant -> measure.applyAsInt(variant) == lowest)
                .toList();
    }

    /** How far the variant's value is from the wanted one. Having no value fits, but less well than any value that does. */
    private static int distance(ModuleFile.Variant variant, String name, Map<String, String> all) {
        String wanted = all.get(name);
        String value = variant.attributes().get(name);
        if (wanted == null || wanted.equals(value)) {
            return 0;
        }
        if (value == null) {
            return name.equals(ENVIRONMENT) ? 1 : UNFIT - 1;
        }
        return switch (name) {
            case USAGE ->
                value.equals(wanted + "-jars") ? 0 : wanted.equals(API) && value.startsWith(RUNTIME) ? 1 : UNFIT;
            case JVM_VERSION -> number(value) <= number(wanted) ? number(wanted) - number(value) : UNFIT;
            case BUNDLING ->
                wanted.equals("shadowed") || value.equals("external") ? UNFIT : value.equals("embedded") ? 1 : 2;
            case ENVIRONMENT -> value.equals("standard-jvm") ? 1 : 2;
            default -> UNFIT;
        };
    }

    private static int number(String text) {
        return requireNonNullElse(Ints.tryParse(text), 0);
    }

    /** The lowest version of Java above the wanted one for which a variant would fit. */
    public static Optional<String> laterJava(
            ModuleFile file, String module, Map<String, String> wanted, List<String> capabilities) {
        return file.variants().stream()
                .map(variant -> variant.attributes().get(JVM_VERSION))
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingInt(VariantChoice::number))
                .filter(version -> !best(file, module, with(wanted, Map.of(JVM_VERSION, version)), capabilities)
                        .isEmpty())
                .findFirst();
    }

    public static Map<String, String> with(Map<String, String> attributes, Map<String, String> more) {
        Map<String, String> all = new TreeMap<>(attributes);
        all.putAll(more);
        return all;
    }
}
