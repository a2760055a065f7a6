package dev.presage.serverapp.internal.cli;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

/** A picocli mixin with {@code --help}, {@code --version} and {@code --verbose}. */
@Command(
        versionProvider = CommonOptions.Version.class,
        sortOptions = false,
        usageHelpAutoWidth = false,
        usageHelpWidth = 110,
        abbreviateSynopsis = true)
public final class CommonOptions {
    static final String VERBOSE = "--verbose";

    @Option(names = VERBOSE, order = 1000, description = "Log more, and show stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            order = 1001,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            order = 1002,
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = CommonOptions.class.getPackage().getImplementationVersion();
            return new String[] {"Presage " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
