package words.counting;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import words.model.Count;

class CounterTest {
    @Test
    void putsTheMostFrequentFirst() {
        assertEquals(List.of(new Count("be", 2), new Count("or", 1)), Counter.count("Be, or be."));
    }
}
