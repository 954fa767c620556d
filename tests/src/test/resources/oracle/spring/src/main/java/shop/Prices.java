package shop;

import java.util.Map;

public record Prices(Map<String, Integer> byName) {
    public int of(String name, int count) {
        if (count > 9) {
            return byName.get(name) * (count - 1);
        }
        return byName.get(name) * count;
    }
}
