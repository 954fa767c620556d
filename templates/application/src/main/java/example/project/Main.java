package example.project;

public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.out.println(greeting(arguments));
    }

    static String greeting(String... names) {
        return "Hello, " + (names.length == 0 ? "world" : String.join(" and ", names)) + "!";
    }
}
