using System.CommandLine;
using System.Globalization;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Input;

namespace HsCheck.Cli.Commands;

/// <summary>The options that commands share, and what they ask for.</summary>
internal static class Options
{
    private const double LongestTimeout = 1e9;

    public static readonly Option<ReportFormat?> Format = Choice<ReportFormat>(
        "--format",
        "The form of the report [default: text]"
    );
    public static readonly Option<PlainFormat?> TextOrJson = Choice<PlainFormat>(
        "--format",
        "The form of the answer [default: text]"
    );
    public static readonly Option<string?> Output = new("--output", "-o")
    {
        Description = "Write to this file, whole or not at all",
        HelpName = "FILE",
    };
    public static readonly Option<Engine?> Engine = Choice<Engine>(
        "--engine",
        "The algorithm [default: auto, by the formula's fragment]"
    );
    public static readonly Option<Semantics?> Semantics = Choice<Semantics>(
        "--semantics",
        "Whether a track needs two states [default: strict]"
    );
    public static readonly Option<DeadlockPolicy?> Deadlocks = Choice<DeadlockPolicy>(
        "--deadlocks",
        "For states without a successor [default: error in .kripke, else loop]"
    );

    public static readonly Option<TimeSpan?> Timeout = Parsed<TimeSpan>(
        "--timeout",
        "SECONDS",
        "The time for each formula, and for reading each model",
        "a number of seconds above 0",
        text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds > 0
                ? TimeSpan.FromSeconds(Math.Min(seconds, LongestTimeout))
                : null
    );

    public static readonly Option<int?> MaxMemory = Whole(
        "--max-memory",
        "MB",
        "The memory for the whole run [default: what is free]",
        int.MaxValue
    );
    public static readonly Option<bool> Vacuity = Flag(
        "--vacuity",
        "Warn of subformulas that do not matter to a formula that holds"
    );
    public static readonly Option<bool> Stats = Flag("--stats", "Add sizes, times and the counterexample's descriptor element");
    public static readonly Option<bool> Full = Flag("--full", "Fold nothing: show long tracks and deep explanations whole");
    public static readonly Option<bool> Quiet = Flag("--quiet", "Print errors only; the exit code gives the verdict", "-q");

    public static readonly Option<bool> DenyWarnings = Flag("--deny-warnings", "A check with a warning does not pass");

    public static readonly Option<string[]> Allow = new("--allow")
    {
        Description = "Exempt a warning from --deny-warnings; may be repeated",
        HelpName = "CODE",
    };

    public static Option[] Loading => [Output, Deadlocks, Timeout, MaxMemory, Quiet];

    public static Option[] Checking => [Format, Engine, Semantics, .. Loading, Stats, Full, DenyWarnings, Allow];

    public static Argument<string> ModelArgument() =>
        new("MODEL") { Description = "A .kripke, .dot, .tra, .pexp or .aut file, or - for standard input" };

    /// <summary>The options of a check. From here on the memory limit is in force.</summary>
    public static CheckOptions Apply(ParseResult parsed, ProgressLine progress)
    {
        MemoryCap.Set((long?)parsed.GetValue(MaxMemory) << 20);
        string[] allowed = parsed.GetValue(Allow) ?? [];
        string[] codes = [.. WarningCodes.All.Select(warning => warning.Code)];
        if (allowed.Except(codes).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"--allow takes a warning's code, not {Names.Cite(unknown)}{Suggestions.DidYouMean(unknown, codes)}"
            );
        }
        return new CheckOptions
        {
            AllowedWarnings = parsed.GetValue(DenyWarnings) ? allowed.ToHashSet() : null,
            Semantics = parsed.GetValue(Semantics) ?? default,
            Engine = parsed.GetValue(Engine) ?? default,
            Deadlocks = parsed.GetValue(Deadlocks),
            Timeout = parsed.GetValue(Timeout),
            MaxMemoryBytes = MemoryCap.Bytes,
            Vacuity = parsed.GetValue(Vacuity),
            IncludesSurroundings = parsed.GetValue(Format) == ReportFormat.Html,
            Progress = progress.Progress,
        };
    }

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Parsed(
            name,
            string.Join('|', Spellings.All<T>()),
            description,
            $"one of {string.Join(", ", Spellings.All<T>())}",
            Spellings.Find<T>
        );

    public static Option<int?> Whole(string name, string placeholder, string description, int most) =>
        Parsed<int>(name, placeholder, description, $"a whole number from 1 to {most}", text =>
            int.TryParse(text, out int number) && number >= 1 && number <= most ? number : null
        );

    public static Option<T?> Parsed<T>(
        string name,
        string placeholder,
        string description,
        string expected,
        Func<string, T?> parse
    )
        where T : struct =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = result =>
            {
                T? value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"{name} takes {expected}, not {Names.Cite(result.Tokens[0].Value)}");
                return value;
            },
        };

    // Without this arity, a flag would swallow a following formula "true" as its value.
    private static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };
}
