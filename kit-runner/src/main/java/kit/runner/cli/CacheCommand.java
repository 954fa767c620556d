package kit.runner.cli;

import java.util.concurrent.Callable;
import kit.runner.settings.UsageException;
import picocli.CommandLine;

@CommandLine.Command(description = "Shows and prunes the build cache.")
final class CacheCommand extends HelpOption implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UsageException("kit cache is not built yet.");
    }
}
