package words.model;

/** How often a word occurs. */
public record Count(String word, long times) {}
