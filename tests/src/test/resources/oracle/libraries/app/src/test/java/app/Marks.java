package app;

final class Marks {
    static void check(Object text) {
        assert !text.toString().matches("(?s).*v[3].*") : text;
    }
}
