package kit.runner.tooling.importer;

import static kit.runner.tooling.importer.JavaText.quote;

import java.text.SimpleDateFormat;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.maven.model.Model;

/**
 * Removes machine-specific values and the build time from an effective model, in which Maven has filled in the
 * placeholders.
 */
record MavenText(MavenModule module) {
    /**
     * A fake build time for the model builder, by which uses of {@code maven.build.timestamp} are recognized in the
     * result.
     */
    @SuppressWarnings("JavaUtilDate")
    static final Date BUILD_TIME = new Date(3_183_455_477_123L);

    /** The end of a made-up {@code java.version}. */
    static final String MADE_UP_UPDATE = ".0.999";

    /** Matches a placeholder that is not a variable of the environment. */
    static final Pattern UNRESOLVED = Pattern.compile("\\$\\{(?!env\\.)[^}]*}");

    private static final Pattern LOOKED_UP = Pattern.compile(
            "\\$\\{(env\\.[^}]+|project\\.(?:basedir|version|build\\.directory)|maven\\.multiModuleProjectDirectory|user\\.home|java\\.(?:home|version))}");

    /** The text with Maven's placeholders for directories, the JDK, the time and the project's version. */
    String portable(String text) {
        Model model = module.model();
        if (text.equals(model.getVersion()) && text.length() > 2) {
            return "${project.version}";
        }
        SimpleDateFormat format = new SimpleDateFormat(
                module.property("maven.build.timestamp.format").orElse("yyyy-MM-dd'T'HH:mm:ss'Z'"),
                Locale.getDefault());
        format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
        String result = text.replace(format.format(BUILD_TIME), "${maven.build.timestamp}")
                .replace(Variants.VARIABLE_MARK, "")
                .replace(module.dir().toUri().toString(), "${project.baseUri}");
        result = replacePath(result, model.getBuild().getDirectory(), "${project.build.directory}");
        result = replacePath(result, module.dir().toString(), "${project.basedir}");
        result = replacePath(result, module.root().toString(), "${maven.multiModuleProjectDirectory}");
        result = replacePath(result, System.getProperty("java.home"), "${java.home}");
        result = replacePath(result, System.getProperty("user.home"), "${user.home}");
        String running = System.getProperty("java.version");
        result = result.replaceAll(
                "\\b(\\d+" + Pattern.quote(MADE_UP_UPDATE) + (running.contains(".") ? "|" + Pattern.quote(running) : "")
                        + ")\\b",
                Matcher.quoteReplacement("${java.version}"));
        // A version stands for the project's own where it follows the artifact's name.
        return result.replace(
                model.getArtifactId() + "-" + model.getVersion(), model.getArtifactId() + "-${project.version}");
    }

    private static String replacePath(String text, String path, String placeholder) {
        return path.length() < 2
                ? text
                : text.replaceAll(
                        "(?<![\\w}.])" + Pattern.quote(path) + "(?![\\w-])", Matcher.quoteReplacement(placeholder));
    }

    /** As {@link #portable}, for a goal's parameter. The goal's build directory is not {@code target}. */
    String forGoal(String text) {
        Model model = module.model();
        if (text.equals(model.getArtifactId()) && !module.place().isEmpty()) {
            return "${project.artifactId}";
        }
        if (text.contains(" ") && text.equals(model.getDescription())) {
            return "${project.description}";
        }
        String own = Pattern.quote(module.relative(model.getBuild().getDirectory()));
        return PrivateValues.REFERENCE
                .matcher(portable(text))
                .replaceAll(found -> Matcher.quoteReplacement("${" + found.group(1) + "}"))
                .replaceFirst("^(\\./)?" + own + "/", Matcher.quoteReplacement("${project.build.directory}/"));
    }

    /** Whether the text has a value only once goals have run, or needs Maven's model for another reason. */
    boolean needsModel(String text) {
        return UNRESOLVED
                .matcher(LOOKED_UP.matcher(portable(text)).replaceAll(""))
                .find();
    }

    /** A Java expression for the text: a {@code String}, or a provider of one if it {@link #needsModel}. */
    String expression(String text, boolean usesTarget) {
        String portable = portable(text);
        if (needsModel(text)) {
            return "model.expand(" + withPrivateValues(portable) + ")";
        }
        String joined = concatenate(portable, LOOKED_UP, name -> lookUp(name, usesTarget));
        return joined.matches(
                        "project\\.(dir\\(\\)|root\\(\\)\\.dir\\(\\)|buildDir\\(\\)\\.get\\(\\)|file\\(\"target\"\\))")
                ? joined + ".toString()"
                : joined;
    }

    /** A Java expression for a text that keeps its placeholders, but for those that stand for private values. */
    static String withPrivateValues(String portable) {
        return concatenate(
                portable, PrivateValues.REFERENCE, name -> "project.property(" + quote(name) + ").getOrElse(\"\")");
    }

    private static String concatenate(String text, Pattern special, UnaryOperator<String> lookUp) {
        Matcher found = special.matcher(text);
        List<String> parts = new ArrayList<>();
        int end = 0;
        while (found.find()) {
            parts.add(quote(text.substring(end, found.start())));
            parts.add(lookUp.apply(found.group(1)));
            end = found.end();
        }
        parts.add(quote(text.substring(end)));
        parts.removeIf(part -> part.equals("\"\"") && !text.isEmpty());
        // If neither of the first two parts is a literal, start with "" so that + concatenates them as strings.
        return (parts.size() > 1
                                && !parts.get(0).startsWith("\"")
                                && !parts.get(1).startsWith("\"")
                        ? "\"\" + "
                        : "")
                + String.join(" + ", parts);
    }

    private static String lookUp(String name, boolean usesTarget) {
        Matcher hidden = PrivateValues.REFERENCE.matcher("${" + name + "}");
        if (hidden.matches()) {
            return "project.property(" + quote(hidden.group(1)) + ").getOrElse(\"\")";
        }
        return switch (name) {
            case "project.basedir" -> "project.dir()";
            case "project.version" -> "project.version().get()";
            case "project.build.directory" -> usesTarget ? "project.file(\"target\")" : "project.buildDir().get()";
            case "maven.multiModuleProjectDirectory" -> "project.root().dir()";
            default ->
                name.startsWith("env.")
                        ? "project.environment(" + quote(name.substring("env.".length())) + ").getOrElse(\"\")"
                        : "System.getProperty(" + quote(name) + ")";
        };
    }
}
