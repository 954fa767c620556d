package com.acme.conventions;

/** The libraries that the company's projects use, in the versions that it has settled on. */
public final class Libs {
    public static final String COMMONS_CLI = "commons-cli:commons-cli:1.9.0";
    public static final String COMMONS_LANG = "org.apache.commons:commons-lang3:3.17.0";
    public static final String JUNIT = "org.junit.jupiter:junit-jupiter:5.14.5";

    private Libs() {}
}
