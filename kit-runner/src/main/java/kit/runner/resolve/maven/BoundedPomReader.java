package kit.runner.resolve.maven;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.Map;
import kit.runner.client.settings.Quantity;
import org.apache.maven.model.Model;
import org.apache.maven.model.io.DefaultModelReader;
import org.apache.maven.model.io.ModelParseException;
import org.apache.maven.model.io.ModelReader;
import org.codehaus.plexus.util.xml.XmlStreamReader;
import org.codehaus.plexus.util.xml.pull.EntityReplacementMap;
import org.codehaus.plexus.util.xml.pull.MXParser;
import org.codehaus.plexus.util.xml.pull.XmlPullParser;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** Maven's POM reader with limits on size and nesting, past which the model builder would exhaust the heap or stack. */
public final class BoundedPomReader implements ModelReader {
    static final int MAX_BYTES = 16 << 20;
    static final int MAX_DEPTH = 200;

    private final ModelReader maven = new DefaultModelReader();

    @Override
    public Model read(File input, Map<String, ?> options) throws IOException {
        Model model = read(new FileInputStream(input), options);
        model.setPomFile(input);
        return model;
    }

    @Override
    public Model read(InputStream input, Map<String, ?> options) throws IOException {
        try (input) {
            byte[] bytes = input.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new ModelParseException("it is larger than kit's limit of " + Quantity.bytes(MAX_BYTES), 0, 0);
            }
            return read(new XmlStreamReader(new ByteArrayInputStream(bytes)), options);
        }
    }

    @Override
    public Model read(Reader input, Map<String, ?> options) throws IOException {
        try (input) {
            String text = CharStreams.toString(input);
            requireShallow(text);
            return maven.read(new StringReader(text), options);
        }
    }

    private static void requireShallow(String text) throws IOException {
        XmlPullParser parser = new MXParser(EntityReplacementMap.defaultEntityReplacementMap);
        try {
            parser.setInput(new StringReader(text));
            while (parser.next() != XmlPullParser.END_DOCUMENT) {
                if (parser.getDepth() > MAX_DEPTH) {
                    throw new ModelParseException(
                            "its elements are nested deeper than kit's limit of " + MAX_DEPTH,
                            parser.getLineNumber(),
                            parser.getColumnNumber());
                }
            }
        } catch (XmlPullParserException e) {
            // Maven's reader stops at the same place, and reports it.
        }
    }
}
