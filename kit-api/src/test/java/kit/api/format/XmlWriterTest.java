package kit.api.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class XmlWriterTest {
    @Test
    void theJdksParserReadsBackWhatWasWritten() throws Exception {
        String value = "a<b> & \"c\" 'd'\t\n]]>";
        StringBuilder text = new StringBuilder();
        new XmlWriter(text)
                .start("case")
                .attribute("name", value)
                .text(value + "\u001b")
                .end();

        Element read = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(text.toString())))
                .getDocumentElement();
        assertThat(read.getAttribute("name")).isEqualTo(value);
        assertThat(read.getTextContent()).isEqualTo(value + "\uFFFD");
    }
}
