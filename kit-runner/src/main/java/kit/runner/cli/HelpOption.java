package kit.runner.cli;

import picocli.CommandLine;

/** What every command has. */
abstract class HelpOption {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
