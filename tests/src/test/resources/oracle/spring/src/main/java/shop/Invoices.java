package shop;

import java.io.IOException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;
import tables.Taxes;

@Service
public class Invoices {
    private final Prices prices;
    private final String header;
    private String label;
    private int percent;

    Invoices(Prices prices, @Value("${shop.name}") String name, @Value("${demo.mode:none}") String mode) {
        this.prices = prices;
        header = name + " " + mode + " v1";
    }

    public String header() {
        return header;
    }

    public String footer() throws IOException {
        if (label == null) {
            label = Taxes.label();
            percent = Taxes.percent();
        }
        return label;
    }

    public int total(String name, int count) throws IOException {
        footer();
        return prices.of(name, count) * (100 + percent) / 100;
    }
}
