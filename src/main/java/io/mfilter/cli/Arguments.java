package io.mfilter.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Turns a command line into a run of one subcommand, without loading the others. */
final class Arguments {
  private Arguments() {}

  static int execute(List<String> args, Terminal terminal) throws IOException {
    String word = args.isEmpty() ? "help" : args.get(0);
    Subcommands found =
        Subcommands.find(word.equals("--help") || word.equals("-h") ? "help" : word);
    if (found == null) {
      throw new UsageException("unknown command '" + word + "' (see 'mfilter help')");
    }
    List<String> rest = args.isEmpty() ? args : args.subList(1, args.size());
    Object command = found.create();
    if (command instanceof RawSubcommand raw) {
      return raw.run(rest, terminal);
    }
    CommandLine parser = parser(command, word);
    try {
      parser.parseArgs(rest.toArray(new String[0]));
    } catch (ParameterException e) {
      throw new UsageException(e.getMessage() + " (see 'mfilter help " + word + "')");
    }
    if (parser.isUsageHelpRequested()) {
      for (String line : parser.getUsageMessage(Ansi.OFF).lines().toList()) {
        terminal.println(line);
      }
      return 0;
    }
    return ((Subcommand) command).run(terminal);
  }

  private static CommandLine parser(Object command, String word) {
    // No option takes a date or a driver, whose classes picocli would load.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandLine parser = new CommandLine(command).setCommandName("mfilter " + word);
    // A file may be called "@notes".
    parser.setExpandAtFiles(false);
    parser.getCommandSpec().usageMessage().sortOptions(false);
    parser
        .getCommandSpec()
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build());
    return parser;
  }
}
