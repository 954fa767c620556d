package kit.quality.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.puppycrawl.tools.checkstyle.AbstractAutomaticBean;
import com.puppycrawl.tools.checkstyle.Checker;
import com.puppycrawl.tools.checkstyle.ConfigurationLoader;
import com.puppycrawl.tools.checkstyle.PropertiesExpander;
import com.puppycrawl.tools.checkstyle.XMLLogger;
import com.puppycrawl.tools.checkstyle.api.AuditEvent;
import com.puppycrawl.tools.checkstyle.api.AuditListener;
import com.puppycrawl.tools.checkstyle.api.CheckstyleException;
import com.puppycrawl.tools.checkstyle.api.Configuration;
import com.puppycrawl.tools.checkstyle.api.SeverityLevel;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.UnsupportedEncodingException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import kit.api.BuildException;
import org.xml.sax.SAXParseException;

/** Drives Checkstyle's own classes, so it is loaded only in the worker. */
final class CheckstyleRun implements AuditListener {
    private final CheckstyleJob job;
    private final List<String> errors = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Path> read = new ArrayList<>();

    CheckstyleRun(CheckstyleJob job) {
        this.job = job;
    }

    CheckstyleJob.Result run() {
        Properties values = new Properties();
        values.putAll(job.properties());
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        Checker checker = new Checker();
        try {
            Configuration configuration = ConfigurationLoader.loadConfiguration(
                    job.config().toString(),
                    new PropertiesExpander(values),
                    ConfigurationLoader.IgnoredModulesOptions.OMIT);
            noteFiles(configuration);
            checker.setModuleClassLoader(Checker.class.getClassLoader());
            checker.setCharset(job.encoding());
            checker.setHaltOnException(false);
            checker.configure(configuration);
            checker.addListener(this);
            checker.addListener(new XMLLogger(report, AbstractAutomaticBean.OutputStreamOptions.CLOSE));
            checker.process(job.files().stream().map(Path::toFile).toList());
        } catch (CheckstyleException | UnsupportedEncodingException e) {
            throw new BuildException(
                    "Checkstyle cannot use " + shown(job.config().toString()) + ": " + causes(e), e);
        } finally {
            checker.destroy();
        }
        return new CheckstyleJob.Result(errors, warnings, shown(report.toString(UTF_8)), read);
    }

    private static String causes(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root instanceof SAXParseException parse
                ? "line " + parse.getLineNumber() + ": " + parse.getMessage()
                : failure.getMessage()
                        + (String.valueOf(failure.getMessage()).contains(String.valueOf(root.getMessage()))
                                ? ""
                                : "\n" + root.getMessage());
    }

    /** Modules name their headers, suppressions and import rules in properties that end in "file". */
    private void noteFiles(Configuration module) throws CheckstyleException {
        for (String name : module.getPropertyNames()) {
            String value = module.getProperty(name);
            if (name.matches("file|(?!cache).*File") && !value.matches("\\w\\w+:.*")) {
                read.add(job.root().resolve(value));
            } else if (value.startsWith("file:/")) {
                read.add(Path.of(URI.create(value)));
            }
        }
        for (Configuration child : module.getChildren()) {
            noteFiles(child);
        }
    }

    private String shown(String text) {
        return text.replace(job.root() + File.separator, "");
    }

    @Override
    public void addError(AuditEvent event) {
        String check = event.getModuleId() != null
                ? event.getModuleId()
                : event.getSourceName().replaceAll(".*\\.|Check$", "");
        String line = shown(
                event.getFileName() + ":" + event.getLine() + (event.getColumn() > 0 ? ":" + event.getColumn() : "")
                        + ": " + event.getMessage().lines().findFirst().orElse("") + " [" + check + "]");
        // A file that cannot be parsed is reported by the Checker itself, with the configuration's severity.
        if (event.getSeverityLevel() == SeverityLevel.ERROR
                || event.getSourceName().equals(Checker.class.getName())) {
            errors.add(line);
        } else if (event.getSeverityLevel() == SeverityLevel.WARNING) {
            warnings.add(line);
        }
    }

    @Override
    public void addException(AuditEvent event, Throwable failure) {
        errors.add(shown(event.getFileName() + ": " + failure));
    }

    @Override
    public void auditStarted(AuditEvent event) {}

    @Override
    public void auditFinished(AuditEvent event) {}

    @Override
    public void fileStarted(AuditEvent event) {}

    @Override
    public void fileFinished(AuditEvent event) {}
}
