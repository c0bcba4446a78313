package io.mfilter.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code mfilter help}. */
@Command(description = "Lists the commands, or explains one.")
final class HelpCommand implements RawSubcommand {
  @Override
  public int run(List<String> args, Terminal terminal) throws IOException {
    if (!args.isEmpty() && !args.get(0).equals("help") && !args.get(0).startsWith("-")) {
      return Arguments.execute(List.of(args.get(0), "--help"), terminal);
    }
    terminal.println("Usage: mfilter COMMAND [OPTION]... [ARGUMENT]...");
    terminal.println("Makes archives of photos, pictures, audio, mail and programs smaller.");
    terminal.println("");
    for (Subcommands command : Subcommands.values()) {
      String[] description = command.type().getAnnotation(Command.class).description();
      terminal.println(String.format("  %-10s%s", command.word(), description[0]));
    }
    terminal.println("");
    terminal.println(
        "'mfilter help COMMAND' gives a command's options, 'mfilter --version' the version.");
    return 0;
  }
}
