using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace HsCheck.Cli.Commands;

/// <summary>Finds the command, parses its arguments and runs it.</summary>
internal static class CommandLine
{
    private static readonly ParserConfiguration Parsing = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    // Made on demand: the main job needs none of them, and starting is most of a small run.
    private static readonly (string Name, Func<string, Command> Create)[] Commands =
    [
        ("batch", BatchCommand.Create),
        ("eval", EvalCommand.Create),
        ("classify", ClassifyCommand.Create),
        ("info", InfoCommand.Create),
        ("convert", ConvertCommand.Create),
        ("reduce", ReduceCommand.Create),
    ];

    public static ExitCode Run(string[] args)
    {
        RootCommand root = CheckCommand.Create();

        // Only the first argument that is no option can name a command: a later one is a formula, even if it reads "info".
        ParseResult parsed = root.Parse(args, Parsing);
        string? first = CheckCommand.FirstArgument(parsed);
        if (first is null || Array.Exists(Commands, command => command.Name == first))
        {
            Array.ForEach(Commands, command => root.Subcommands.Add(command.Create(command.Name)));
            int index = Array.IndexOf(args, first);
            if (first is not null)
                root.Arguments.Clear();
            parsed = root.Parse(first is null ? args : [first, .. args[..index], .. args[(index + 1)..]], Parsing);
        }

        if (parsed.Action is ParseErrorAction)
            throw Usage(parsed.Errors[0].Message.TrimEnd('.'), parsed);
        if (parsed.Action is not HelpAction)
            RejectUnknownOptions(parsed, args);
        using var text = new StringWriter();
        var code = (ExitCode)
            parsed.Invoke(
                new InvocationConfiguration
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = text,
                }
            );
        if (parsed.Action is HelpAction && parsed.CommandResult.Command == root)
            text.Write(HelpText.Closing);
        if (text.ToString() is { Length: > 0 } help)
            Output.Write(null, writer => writer.Write(help));
        return code;
    }

    public static InputException Usage(string cause, ParseResult parsed) =>
        new(
            $"{cause}; see 'hscheck {(parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ")}--help'"
        );

    /// <summary>Gives a command its options and what it does.</summary>
    public static T With<T>(this T command, IEnumerable<Option> options, Func<ParseResult, ExitCode> run)
        where T : Command
    {
        foreach (Option option in options)
            command.Options.Add(option);
        command.SetAction(parsed => (int)run(parsed));
        return command;
    }

    // The parser takes an unknown option for a positional argument.
    private static void RejectUnknownOptions(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> positional = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value);
        if (
            positional
                .Intersect(args.TakeWhile(arg => arg != "--"))
                .FirstOrDefault(arg => arg is ['-', '-' or (>= 'a' and <= 'z'), ..]) is
            { } unknown
        )
        {
            throw new InputException(
                $"unknown option {Names.Cite(unknown)}{Suggestions.DidYouMean(unknown, command.Options.Select(option => option.Name))}"
            );
        }
    }
}
