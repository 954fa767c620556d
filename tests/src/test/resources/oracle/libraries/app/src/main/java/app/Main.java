package app;

import org.apache.commons.cli.*;

public final class Main {
    public static final String VERSION = "v1";

    public static String nameIn(String... arguments) throws ParseException {
        return new DefaultParser().parse(new Options().addOption("n", "name", true, ""), arguments).getOptionValue("n");
    }
}
