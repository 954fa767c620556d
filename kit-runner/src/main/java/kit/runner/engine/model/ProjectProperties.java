package kit.runner.engine.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import kit.api.Property;
import kit.api.Provider;
import kit.api.internal.Origin;
import kit.api.internal.Owner;
import kit.api.internal.Scope;
import kit.api.internal.values.ScalarSetting;
import kit.api.internal.values.Setting;
import kit.api.internal.values.Value;
import kit.api.internal.values.Values;
import kit.runner.client.settings.PropertiesFile;
import org.jspecify.annotations.Nullable;

/** A project's properties: those that override all files, then its own kit.properties, then its parents'. */
final class ProjectProperties {
    private final BuildModel build;
    private final @Nullable ProjectProperties parent;
    private final Map<String, String> own;

    ProjectProperties(BuildModel build, @Nullable ProjectProperties parent, Path dir) {
        this.build = build;
        this.parent = parent;
        List<String> warnings = new ArrayList<>();
        own = PropertiesFile.in(dir.toFile(), warnings);
        warnings.forEach(warning -> build.environment().warn(Origin.UNKNOWN, warning));
    }

    Map<String, String> own() {
        return own;
    }

    Provider<String> provider(String name) {
        return Values.computed(
                () -> find(name),
                new Value.Absence(
                        "the project property '" + name + "', which is not set",
                        "Pass -P" + name + "=..., or set it in kit.properties."));
    }

    /**
     * A setting such as the version. Its default is the property of the same name in the root project, and in a
     * subproject whose own kit.properties has it. Otherwise it is the {@code inherited} setting, if any.
     */
    Property<String> setting(String name, Owner owner, @Nullable Property<String> inherited) {
        Setting<String> setting =
                Scope.of(owner, Origin.UNKNOWN, ProjectModel.class).call(ScalarSetting::new);
        setting.history().label("the project's " + name);
        setting.implicitDefault(
                inherited != null && !own.containsKey(name)
                        ? inherited
                        : Values.computed(
                                () -> find(name),
                                new Value.Absence(
                                        "the project's " + name + ", which nothing sets",
                                        "Set it with project." + name + "().set(...), or as " + name
                                                + "=... in kit.properties.")));
        return setting;
    }

    private @Nullable String find(String name) {
        String value = build.environment().overridingProperties().get(name);
        for (ProjectProperties files = this; value == null && files != null; files = files.parent) {
            value = files.own.get(name);
        }
        return value;
    }
}
