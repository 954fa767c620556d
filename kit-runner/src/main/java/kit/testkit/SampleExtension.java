package kit.testkit;

import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Makes a test's {@link SampleBuild} when it is first asked for, and removes it when the test ends. */
final class SampleExtension implements ParameterResolver, AfterEachCallback {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == SampleBuild.class
                && context.getTestMethod().isPresent();
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        SampleBuild build = store(context).get(SampleBuild.class, SampleBuild.class);
        if (build == null) {
            build = SampleBuild.copyOf(sampleName(context), UnderTest.read());
            store(context).put(SampleBuild.class, build);
        }
        return build;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        SampleBuild build = store(context).remove(SampleBuild.class, SampleBuild.class);
        if (build != null) {
            build.discard();
        }
    }

    private static ExtensionContext.Store store(ExtensionContext context) {
        return context.getStore(ExtensionContext.Namespace.create(SampleExtension.class));
    }

    /** The nearest annotation counts: the method's, its class's, or an enclosing class's. */
    private static String sampleName(ExtensionContext context) {
        return context.getElement()
                .map(element -> element.getAnnotation(SampleProject.class))
                .map(SampleProject::value)
                .orElseGet(() -> sampleName(context.getParent()
                        .orElseThrow(() -> new ExtensionConfigurationException(
                                "Put @SampleProject on the test method or on its class."))));
    }
}
