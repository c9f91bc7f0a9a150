package io.github.rankone.cli;

import io.github.rankone.io.InputException;
import picocli.CommandLine.Command;

/** The list of the commands, for help and for shell completion. */
@Command(
        name = "rankone",
        description = "Completes a table as a product of one vector per mode, or proves that it is none.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands, each with its own --help:%n",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:completed, fitted, imputed, reserved or verified",
            "1:no completion exists, or the result does not hold",
            "2:bad usage or bad input",
            "3:inconclusive, or a limit was reached",
            "70:a fault of rankone"
        },
        footer = "  rankone complete examples/benchmarks.csv",
        subcommands = {
            CompleteCommand.class,
            FitCommand.class,
            ImputeCommand.class,
            ReserveCommand.class,
            PredictCommand.class,
            VerifyCommand.class,
            SuggestCommand.class,
            ConvertCommand.class,
            GenerateCommand.class,
            ExperimentCommand.class
        })
final class RootCommand extends BaseCommand {
    @Override
    protected int run(Terminal terminal) {
        throw new InputException("name a command, as in: rankone complete FILE; rankone --help lists them");
    }
}
