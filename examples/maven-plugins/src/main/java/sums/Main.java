package sums;

import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;

public class Main {
    public static void main(String[] arguments) {
        var lexer = new SumLexer(CharStreams.fromString(String.join(" ", arguments)));
        var numbers = new SumParser(new CommonTokenStream(lexer)).sum().NUMBER();
        System.out.println(numbers.stream().mapToInt(n -> Integer.parseInt(n.getText())).sum());
    }
}
