package kit.runner.cli;

import kit.runner.settings.UsageException;
import picocli.CommandLine;

@CommandLine.Command(description = "Shows dependencies.")
final class DepsCommand extends BuildCommand {
    @Override
    int run(Context context) {
        throw new UsageException("kit deps is not built yet.");
    }
}
