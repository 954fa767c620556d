package example.project;

/** Words of welcome. */
public final class Greetings {
    private Greetings() {}

    /**
     * Greets someone.
     *
     * @param name who is greeted
     * @return a whole sentence
     */
    public static String hello(String name) {
        return "Hello, " + name + "!";
    }
}
