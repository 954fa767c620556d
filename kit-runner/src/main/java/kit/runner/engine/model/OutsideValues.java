package kit.runner.engine.model;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import kit.api.BuildException;
import kit.api.Project;
import kit.api.Provider;
import kit.api.internal.Origin;
import kit.api.internal.Scope;
import kit.api.internal.values.Value;
import kit.api.internal.values.Values;
import kit.compiler.text.SavedText;

/** Providers of what lies outside the build: system properties, files and the output of programs. */
final class OutsideValues {
    private OutsideValues() {}

    static Provider<String> systemProperty(String name) {
        return Values.computed(
                () -> System.getProperty(name),
                new Value.Absence(
                        "the system property " + name + ", which is not set",
                        "Set it with -D" + name + "=VALUE, or give it a fallback with orElse(...)."));
    }

    static Provider<String> fileText(Provider<Path> path, Path base) {
        return path.flatMap(given -> {
            Path file = base.resolve(given).normalize();
            return Values.computed(
                    () -> Files.exists(file) ? read(file) : null,
                    new Value.Absence(
                            "the text of " + file + ", which does not exist",
                            "Make the file, or give it a fallback with orElse(...)."));
        });
    }

    private static String read(Path file) throws IOException {
        try {
            return SavedText.decode(Files.readAllBytes(file)).text();
        } catch (SavedText.NotUnicodeException e) {
            throw new BuildException("line " + e.line() + " of " + file + " is not UTF-8\nSave the file as UTF-8.", e);
        }
    }

    /** The program runs when the value is first read, and once in a build. */
    static Provider<String> outputOf(Project project, String program, String... arguments) {
        Origin asked = Origin.here();
        Supplier<String> once = Suppliers.memoize(() -> Scope.of(project::dir, asked, OutsideValues.class)
                .call(() -> project.exec(spec -> {
                            spec.commandLine(program, arguments).captureOutput.set(true);
                            spec.captureErrorOutput.set(true);
                        })
                        .output()
                        .stripTrailing()));
        return Values.computed(once::get);
    }
}
