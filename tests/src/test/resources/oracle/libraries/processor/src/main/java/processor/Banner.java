package processor;

import java.io.*;
import java.nio.file.*;
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

@SupportedAnnotationTypes("*")
@SupportedOptions("template")
public class Banner extends AbstractProcessor {
    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> types, RoundEnvironment round) {
        if (round.processingOver()) {
            try (Writer out = processingEnv.getFiler().createResource(StandardLocation.CLASS_OUTPUT, "", "banner.txt").openWriter()) {
                out.write("v1 " + Files.readString(Path.of(processingEnv.getOptions().get("template"))));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return false;
    }
}
