using System.CommandLine;
using System.Globalization;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary>The options that commands share, and what they ask for.</summary>
internal static class Options
{
    private const double LongestTimeout = 1e9;
    private const int MostJobs = 1024;
    private const int MostDepth = 1_000_000;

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
        "The algorithm [default: auto, by the formula's fragment and the model's size]"
    );
    public static readonly Option<Semantics?> Semantics = Choice<Semantics>(
        "--semantics",
        "Whether a track needs two states [default: strict, and non-strict on a recording]"
    );
    public static readonly Option<Time?> Time = Choice<Time>(
        "--time",
        "What lies before and after a track: all that could, one history, or one run [default: branching]"
    );

    public static readonly Option<DeadlockPolicy?> Deadlocks = Choice<DeadlockPolicy>(
        "--deadlocks",
        "For states without a successor [default: error in .kripke, keep in .smv, else loop]"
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
    public static readonly Option<bool> Witness = Flag("--witness", "Give an example path for a check that holds");

    public static readonly Option<string[]> Only = new("--only")
    {
        Description = "Run the checks and SMV properties of this name, with * as a wildcard; may be repeated",
        HelpName = "PATTERN",
    };

    public static readonly Option<int?> Jobs = Whole(
        "--jobs",
        "N",
        "How many checks of a batch run at once; with 1, racing engines take turns too [default: one for each core]",
        MostJobs
    );
    public static readonly Option<int?> Depth = Whole(
        "--depth",
        "N",
        "Look only for counterexamples of at most N states, with the sat engine",
        MostDepth
    );
    public static readonly Option<string?> Certificate = new("--certificate")
    {
        Description = "Write each safety check that holds as an AIGER circuit, with a witness circuit that proves it",
        HelpName = "DIR",
    };
    public static readonly Option<bool> Stats = Flag("--stats", "Add sizes, times and the counterexample's descriptor element");
    public static readonly Option<bool> Full = Flag("--full", "Fold nothing: show long tracks and deep explanations whole");
    public static readonly Option<bool> Quiet = Flag("--quiet", "Print errors only; the exit code gives the verdict", "-q");

    public static readonly Option<bool> DenyWarnings = Flag("--deny-warnings", "A check with a warning does not pass");

    public static readonly Option<string[]> Allow = new("--allow")
    {
        Description = "Exempt a warning from --deny-warnings; may be repeated",
        HelpName = "CODE",
    };

    public static readonly Option<string[]> Fair = new("--fair")
    {
        Description = "A state expression that fair runs satisfy again and again; may be repeated",
        HelpName = "S",
    };

    public static readonly Option<string?> Every = new("--every")
    {
        Description = "How long each state lasts, such as 10ms; a recording gets a state for each tick [default: 1]",
        HelpName = "TIME",
    };

    public static readonly Option<string[]> Const = new("--const")
    {
        Description = "Give a spec's const another value; may be repeated",
        HelpName = "NAME=N",
    };

    public static readonly Option<string[]> Show = new("--show")
    {
        Description = "The only variables, letters and inputs to display, separated by commas, with * as a wildcard",
        HelpName = "NAMES",
    };

    public static Option[] Loading => [Output, Deadlocks, Timeout, MaxMemory, Quiet, .. RecordingOptions.All];

    public static Option[] Checking =>
        [Format, Engine, Semantics, Time, .. Loading, Fair, Every, Const, Show, Stats, Full, DenyWarnings, Allow];

    public static Option[] Deciding => [Only, Vacuity, Witness, Depth, Certificate, Jobs];

    public static Argument<string> ModelArgument() =>
        new("MODEL")
        {
            Description =
                "A .smv, .aig, .aag, .kripke, .dot, .tra, .pexp, .drn or .aut file, a .csv, .tsv, .jsonl or .vcd recording, or - for standard input",
        };

    /// <summary>The options of a check. From here on the memory limit is in force.</summary>
    public static CheckOptions Apply(ParseResult parsed, ProgressLine progress)
    {
        MemoryCap.Set((long?)parsed.GetValue(MaxMemory) << 20);
        _ = TimeAmount.Of(parsed.GetValue(Every));
        string[] allowed = parsed.GetValue(Allow) ?? [];
        string[] codes = [.. WarningCodes.All.Select(warning => warning.Code)];
        if (allowed.Except(codes).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"--allow takes a warning's code, not {Names.Cite(unknown)}{Suggestions.DidYouMean(unknown, codes)}"
            );
        }
        var options = new CheckOptions
        {
            IsShown = Shown(parsed) is { } shown ? name => shown.RankOf(name) is not null : null,
            AllowedWarnings = parsed.GetValue(DenyWarnings) ? allowed.ToHashSet() : null,
            ChosenSemantics = parsed.GetValue(Semantics),
            ChosenTime = parsed.GetValue(Time),
            Engine = parsed.GetValue(Engine) ?? default,
            Deadlocks = parsed.GetValue(Deadlocks),
            Timeout = parsed.GetValue(Timeout),
            MaxMemoryBytes = MemoryCap.Bytes,
            Vacuity = parsed.GetValue(Vacuity),
            Witness = parsed.GetValue(Witness),
            Depth = parsed.GetValue(Depth),
            TakesTurns = parsed.GetValue(Jobs) == 1,
            IncludesCertificate = parsed.GetValue(Certificate) is not null,
            Every = parsed.GetValue(Every),
            IncludesLetters = parsed.GetValue(Format) is { } format && PathFiles.Takes(format),
            Fairness = [.. (parsed.GetValue(Fair) ?? []).Select(text => FairnessOf(text, parsed))],
            IncludesStatistics = parsed.GetValue(Stats),
            IncludesSurroundings = parsed.GetValue(Format) == ReportFormat.Html,
            Progress = progress.Progress,
        };
        return RecordingOptions.Apply(parsed, options);
    }

    public static NameFilter? Shown(ParseResult parsed) =>
        parsed.GetValue(Show) is [_, ..] lists ? new NameFilter(string.Join(',', lists)) : null;

    /// <summary>Plans checks. A constant that none of them has is a slip, which would leave the intended one as it was.</summary>
    public static IReadOnlyList<PlannedCheck> Plan(
        ParseResult parsed,
        CheckOptions options,
        string? model,
        Func<Planner, IReadOnlyList<PlannedCheck>> plan
    )
    {
        var planner = new Planner(options, model) { Constants = Constants(parsed) };
        IReadOnlyList<PlannedCheck> checks = plan(planner);
        string? unused = planner.UnusedConstants.FirstOrDefault(name =>
            !(parsed.GetValue(Fair) ?? []).Any(text => text.Contains(name, StringComparison.Ordinal))
        );
        return unused is null || checks.Any(check => check.Fault is not null)
            ? checks
            : throw new InputException($"--const gives a value to {Names.Cite(unused)}, but no spec has a const of that name");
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
    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    private static Formula FairnessOf(string text, ParseResult parsed)
    {
        var source = new SourceText("<--fair>", text);
        var parser = new FormulaParser(source);
        foreach ((string name, long value) in Constants(parsed))
            parser.DefineConstant(name, value);
        return Languages.RequireFairness(parser.ParseState(source.Text, 0));
    }

    private static Dictionary<string, long> Constants(ParseResult parsed)
    {
        var constants = new Dictionary<string, long>();
        foreach (string text in parsed.GetValue(Const) ?? [])
        {
            if (
                text.Split('=', StringSplitOptions.TrimEntries) is not [[not (>= '0' and <= '9'), ..] name, var digits]
                || Value.Read(digits, isQuoted: false) is not { Text: null } value
            )
            {
                throw new InputException($"--const takes a name and an integer, as in N=5, not {Names.Cite(text)}");
            }
            constants[Names.Normalize(name)] = value.Number;
        }

        return constants;
    }
}
