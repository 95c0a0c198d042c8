using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using HsCheck.Cli.Terminal;
using HsCheck.Input;

namespace HsCheck.Cli.Commands;

/// <summary>Finds the command, parses its arguments and runs it.</summary>
internal static class CommandLine
{
    private static readonly ParserConfiguration Parsing = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    // Made on demand: the main job needs none of them, and starting is most of a small run.
    private static readonly (string Name, Func<string, Command> Create)[] Commands =
    [
        ("batch", Checking.Batch),
        ("eval", Checking.Eval),
        ("find", Searching.Find),
        ("simulate", Searching.Simulate),
        ("measure", Searching.Measure),
        ("explain", Questioning.Explain),
        ("compare", Questioning.Compare),
        ("lint", Questioning.Lint),
        ("classify", Describing.Classify),
        ("info", Describing.Info),
        ("convert", Describing.Convert),
        ("reduce", Describing.Reduce),
    ];

    public static Status Run(string[] args)
    {
        ParseResult parsed = Parse(args);
        if (parsed.Action is ParseErrorAction)
            throw Usage(parsed.Errors[0].Message.TrimEnd('.'), parsed);
        if (parsed.Action is not HelpAction)
            RejectUnknownOptions(parsed, args);

        // Help is collected first, so that it meets a closed pipe or a full disk as any other output does.
        using var help = new StringWriter();
        var invocation = new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
            Output = help,
        };
        int code = parsed.Invoke(invocation);
        if (parsed is { Action: HelpAction, CommandResult.Command: RootCommand })
            help.Write(HelpText.Closing);
        if (help.ToString() is { Length: > 0 } text)
            Screen.Print(text);
        return (Status)code;
    }

    private static InputException Usage(string cause, ParseResult parsed)
    {
        string command = parsed.CommandResult.Command is RootCommand ? "hscheck" : $"hscheck {parsed.CommandResult.Command.Name}";
        return new InputException($"{cause}; see '{command} --help'");
    }

    /// <summary>
    /// Only the first argument that is no option can name a command: a later one is a formula, even if it reads "info".
    /// </summary>
    private static ParseResult Parse(string[] args)
    {
        RootCommand root = Checking.Root();
        ParseResult asMainJob = root.Parse(args, Parsing);
        string? first = asMainJob.GetResult(root.Arguments[0])?.Tokens is [var token, ..] ? token.Value : null;
        if (first is not null && !Array.Exists(Commands, command => command.Name == first))
        {
            return Path.Exists(first) || NoSuchCommand(first, args) is not { } fault ? asMainJob : throw fault;
        }

        Array.ForEach(Commands, command => root.Subcommands.Add(command.Create(command.Name)));
        if (first is null)
            return root.Parse(args, Parsing);
        root.Arguments.Clear();
        int index = Array.IndexOf(args, first);
        return root.Parse([first, .. args[..index], .. args[(index + 1)..]], Parsing);
    }

    /// <summary>The error for a first argument that is no file, if it looks like a command.</summary>
    private static InputException? NoSuchCommand(string first, string[] args)
    {
        string[] names = Array.ConvertAll(Commands, command => command.Name);
        if (Array.Find(names, name => Suggestions.AreClose(first, name)) is { } meant)
            return new InputException($"{Names.Cite(first)} is no file and no command; did you mean '{meant}'?");
        if (first.Length < 3 || !first.All(char.IsAsciiLetterLower) || Array.Find(args, Path.Exists) is null)
            return null;
        return new InputException(
            $"there is no such command or file: {Names.Cite(first)}; the commands are {string.Join(", ", names)}; to check a model, name it first: hscheck MODEL [FORMULA]"
        );
    }

    // The parser takes an unknown option for a positional argument.
    private static void RejectUnknownOptions(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> suspects =
            from argument in command.Arguments
            from token in parsed.GetResult(argument)?.Tokens ?? []
            where token.Value is ['-', '-' or (>= 'a' and <= 'z'), ..]
            select token.Value;
        if (
            args.FirstOrDefault(arg =>
                arg is [var first, _, ..]
                && Names.IsDash(first)
                && !Path.Exists(arg)
                && command.Options.Any(option => arg.EndsWith(option.Name[2..], StringComparison.Ordinal))
            ) is
            { } dashed
        )
        {
            throw new InputException($"{Names.Cite(dashed)} starts with a typographic dash; an option starts with '--'");
        }
        if (suspects.Intersect(args.TakeWhile(arg => arg != "--")).FirstOrDefault() is not { } unknown)
            return;
        string hint =
            unknown[1] == '-'
                ? Suggestions.DidYouMean(unknown, command.Options.Select(option => option.Name))
                : $"; if it is a formula, negation is written with '!', as in {Names.Cite('!' + unknown[1..])}";
        throw new InputException($"unknown option {Names.Cite(unknown)}{hint}");
    }
}
