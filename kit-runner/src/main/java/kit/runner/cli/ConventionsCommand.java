package kit.runner.cli;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import kit.api.Convention;
import kit.compiler.ConventionFinder;
import kit.runner.engine.model.ProjectModel;
import kit.runner.server.session.BuildClasses;
import picocli.CommandLine;

@CommandLine.Command(description = "Lists the conventions that this build can apply, with their settings.")
final class ConventionsCommand extends Queries.Query {
    @Override
    String answer(Context context) {
        return new BuildClasses(context.session())
                .conventions().stream()
                        .map(found -> describe(found, context.session().build().projects()))
                        .collect(Collectors.joining("\n\n"));
    }

    private static String describe(ConventionFinder.Found found, List<ProjectModel> projects) {
        Class<?> type = found.type();
        StringBuilder text = new StringBuilder(type.getName().replace('$', '.'));
        if (type.getSuperclass() != Convention.class) {
            text.append(" extends ").append(requireNonNull(type.getSuperclass()).getSimpleName());
        }
        text.append(" (").append(found.source()).append(')');
        List<String> users = projects.stream()
                .filter(project -> project.conventions().stream().anyMatch(type::isInstance))
                .map(ProjectModel::path)
                .toList();
        if (!users.isEmpty()) {
            text.append(", applied to ").append(String.join(", ", users));
        }
        List<Field> settings = Arrays.stream(type.getFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
        int width = settings.stream()
                .mapToInt(field -> field.getName().length())
                .max()
                .orElse(0);
        for (Field field : settings) {
            text.append("\n  ")
                    .append(field.getName())
                    .append(" ".repeat(2 + width - field.getName().length()))
                    .append(field.getGenericType()
                            .getTypeName()
                            .replaceAll("(?:\\w+\\.)+", "")
                            .replace('$', '.'));
        }
        return text.toString();
    }
}
