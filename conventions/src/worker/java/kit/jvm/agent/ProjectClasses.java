package kit.jvm.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Numbers the classes that the build itself compiled. The classes of the test sources come first. */
final class ProjectClasses {
    private final List<String> names;
    private final int inTestSources;
    private final Map<String, OptionalInt> ids = new HashMap<>();

    ProjectClasses(List<String> testClasses, List<String> otherClasses) {
        names = new ArrayList<>(testClasses);
        inTestSources = names.size();
        names.addAll(otherClasses);
        for (int id = names.size() - 1; id >= 0; id--) {
            ids.put(names.get(id), OptionalInt.of(id));
        }
    }

    int size() {
        return names.size();
    }

    String nameOf(int id) {
        return names.get(id);
    }

    /** Empty for a class of a library or the JDK. It allocates nothing and loads no class. */
    OptionalInt idOf(String binaryName) {
        return ids.getOrDefault(binaryName, OptionalInt.empty());
    }

    boolean isInTestSources(int id) {
        return id < inTestSources;
    }
}
