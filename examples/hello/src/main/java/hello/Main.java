package hello;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;

public class Main {
    public static void main(String[] arguments) throws IOException {
        Properties info = new Properties();
        try (InputStream in = Main.class.getResourceAsStream("/info.properties")) {
            info.load(in);
        }
        String who = arguments.length == 0 ? "world" : arguments[0];
        System.out.println("Hello, " + who + ", from version " + info.getProperty("version"));
    }
}
