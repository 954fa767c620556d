package kit.runner.cli;

import picocli.CommandLine;

/** The {@code --help} option, which every command inherits. */
abstract class HelpOption {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
