package kit.runner.engine.worker.child;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A worker's class loaders, kept so that a tool's code stays compiled. A tool's loader sees only the JDK. A job's loader lies
 * above it, and gets from kit whatever class the tool does not have.
 */
final class Loaders {
    private static final int MOST_KEPT = 8;

    private record Tool(URLClassLoader loader, Map<Long, ClassLoader> jobs) {}

    private final Map<String, Tool> tools = new LinkedHashMap<>(16, 0.75f, true);
    private final Function<String, byte[]> fromKit;

    /** The function gives no bytes for a class that kit does not have. */
    Loaders(Function<String, byte[]> fromKit) {
        this.fromKit = fromKit;
    }

    /** The job's loader, whose parent is the tool's. */
    ClassLoader of(Messages.Order order) throws IOException {
        close(tools.remove(""));
        Tool tool = tools.get(order.toolKey());
        if (tool == null) {
            List<URL> urls = new ArrayList<>();
            for (String entry : order.classpath()) {
                urls.add(Path.of(entry).toUri().toURL());
            }
            tool = new Tool(
                    new URLClassLoader("tool", urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()),
                    new LinkedHashMap<>(16, 0.75f, true));
            tools.put(order.toolKey(), tool);
        }
        if (tools.size() > MOST_KEPT) {
            close(tools.remove(tools.keySet().iterator().next()));
        }
        ClassLoader parent = tool.loader();
        ClassLoader job = tool.jobs().computeIfAbsent(order.codeKey(), unused -> new JobLoader(parent));
        if (tool.jobs().size() > MOST_KEPT) {
            tool.jobs().remove(tool.jobs().keySet().iterator().next());
        }
        return job;
    }

    private static void close(@Nullable Tool tool) throws IOException {
        if (tool != null) {
            tool.loader().close();
        }
    }

    private final class JobLoader extends ClassLoader {
        JobLoader(ClassLoader tool) {
            super("job", tool);
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = fromKit.apply(name);
            if (bytes.length == 0) {
                throw new ClassNotFoundException(name);
            }
            return defineClass(name, bytes, 0, bytes.length);
        }
    }
}
