package kit.runner.cli;

import java.io.IOException;
import kit.runner.server.resident.Resident;

/** The entry point of the resident process. It connects the server to kit's commands. */
public final class ResidentMain {
    private ResidentMain() {}

    /** Takes the arguments that {@link Resident#run} describes. */
    public static void main(String[] arguments) throws IOException {
        Resident.run(arguments, Commands::runInBuild);
    }
}
