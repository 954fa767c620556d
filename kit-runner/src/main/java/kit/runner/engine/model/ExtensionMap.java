package kit.runner.engine.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kit.api.BuildException;
import kit.api.Extensions;
import kit.api.internal.Inspectable;
import kit.api.internal.Owner;
import kit.runner.engine.declarations.BeanType;

final class ExtensionMap implements Extensions, Inspectable {
    private final Owner owner;
    private final String ownerName;
    private final Map<Class<?>, Object> byType = new HashMap<>();

    ExtensionMap(Owner owner, String ownerName) {
        this.owner = owner;
        this.ownerName = ownerName;
    }

    @Override
    public <T> T add(Class<T> type, T extension) {
        owner.beforeChange("the extensions");
        if (byType.putIfAbsent(type, extension) != null) {
            throw new BuildException(ownerName + " already has an extension of type " + type.getSimpleName()
                    + "\nUse extensions().get(...) to reach it.");
        }
        BeanType.of(extension.getClass()).label(extension);
        return extension;
    }

    @Override
    public <T> T get(Class<T> type) {
        return find(type)
                .orElseThrow(() -> new BuildException(ownerName + " has no extension of type " + type.getSimpleName()
                        + "\nAdd it first, or use extensions().find(...)."));
    }

    @Override
    public <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(byType.get(type)).map(type::cast);
    }

    @Override
    public List<?> state() {
        return List.of(byType);
    }
}
