package example.project.app;

import example.project.core.Greetings;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.out.println(greeting(arguments));
    }

    static String greeting(String... names) {
        return Greetings.hello(names.length == 0 ? "world" : String.join(" and ", names));
    }
}
