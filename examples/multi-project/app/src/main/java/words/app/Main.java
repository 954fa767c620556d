package words.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import words.counting.Counter;

@CommandLine.Command(name = "words", mixinStandardHelpOptions = true, description = "Lists a file's commonest words.")
public final class Main implements Callable<Integer> {
    @CommandLine.Option(names = "--top", description = "How many words to list.")
    int top = 10;

    @CommandLine.Parameters(description = "The file to read.")
    Path file;

    public static void main(String[] args) {
        CommandLine command = new CommandLine(new Main());
        command.getCommandSpec().version("words " + Main.class.getPackage().getImplementationVersion());
        System.exit(command.execute(args));
    }

    @Override
    public Integer call() throws IOException {
        Counter.count(Files.readString(file)).stream()
                .limit(top)
                .forEach(count -> System.out.println(count.times() + " " + count.word()));
        return 0;
    }
}
