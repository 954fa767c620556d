package kit.runner.cli;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import kit.runner.client.settings.ExitCode;
import kit.runner.client.settings.Installation;
import kit.runner.client.settings.PropertiesFile;
import kit.runner.client.settings.Quantity;
import kit.runner.client.settings.StateDirectory;
import kit.runner.server.session.ClassDataArchive;
import kit.runner.storage.cache.LocalCache;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

@CommandLine.Command(description = "Shows how full the local build cache is, or prunes it.", sortOptions = false)
final class CacheCommand extends HelpOption implements Callable<Integer> {
    @CommandLine.Option(
            names = "--prune",
            paramLabel = "SIZE",
            arity = "0..1",
            description =
                    "Remove the least recently used entries, down to a size such as 500M; by default the limit. 0 empties the cache.")
    @Nullable
    String prune;

    @CommandLine.Option(
            names = "--prepare",
            description =
                    "Make the class-data archive that shortens cold starts. A resident process does so itself when idle.")
    boolean prepare;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (prepare) {
            System.out.println(
                    ClassDataArchive.create(Installation.running())
                            ? "The class-data archive is ready."
                            : "This JVM made no class-data archive. kit works without one.");
        }
        Map<String, String> settings = new HashMap<>(PropertiesFile.in(new File("").getAbsoluteFile()));
        settings.putAll(PropertiesFile.in(StateDirectory.home()));
        LocalCache cache = new LocalCache(settings);
        if (prune != null) {
            LocalCache.Usage removed =
                    cache.prune(prune.isEmpty() ? cache.maxSize() : Quantity.parse("--prune", prune));
            System.out.println("Removed " + words(removed) + ".");
        }
        System.out.println("The cache in " + cache.dir() + " holds " + words(cache.usage()) + ". Its limit, "
                + LocalCache.MAX_SIZE + ", is " + Quantity.bytes(cache.maxSize()) + ".");
        return ExitCode.SUCCESS;
    }

    private static String words(LocalCache.Usage usage) {
        return usage.entries() + (usage.entries() == 1 ? " entry, " : " entries, ") + Quantity.bytes(usage.bytes());
    }
}
