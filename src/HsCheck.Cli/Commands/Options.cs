using System.CommandLine;
using System.Globalization;
using HsCheck.Input;

namespace HsCheck.Cli.Commands;

/// <summary>The options that commands share, and what they ask for.</summary>
internal static class Options
{
    private const double LongestTimeout = 1e9;
    private const int MostJobs = 1024;
    private const int MostDepth = 1_000_000;

    public static readonly Option<string?> Stem = new("--out")
    {
        Description = "Write STEM.kripke and STEM.hsl",
        HelpName = "STEM",
        Required = true,
    };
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

    public static readonly Option<string[]> Only = Texts(
        "--only",
        "PATTERN",
        "Run the checks and SMV properties of this name, with * as a wildcard; may be repeated"
    );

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
    public static readonly Option<string?> Certificate = Text(
        "--certificate",
        "DIR",
        "Write each safety check that holds as an AIGER circuit, with a witness circuit that proves it"
    );
    public static readonly Option<bool> Stats = Flag(
        "--stats",
        "Add the plan, sizes, times and the counterexample's descriptor element"
    );
    public static readonly Option<bool> Full = Flag("--full", "Fold nothing: show long tracks and deep explanations whole");
    public static readonly Option<bool> Quiet = Flag("--quiet", "Print errors only; the exit code gives the verdict", "-q");

    public static readonly Option<bool> DenyWarnings = Flag("--deny-warnings", "A check with a warning does not pass");

    public static readonly Option<string[]> Deny = Texts(
        "--deny",
        "CODE",
        "Nor does one with this warning or caution, or with any for 'all'; may be repeated"
    );
    public static readonly Option<string[]> Allow = Texts("--allow", "CODE", "Exempt a warning from those two; may be repeated");
    public static readonly Option<string[]> Fair = Texts(
        "--fair",
        "S",
        "A state expression that fair runs satisfy again and again; may be repeated"
    );
    public static readonly Option<string?> Every = Text(
        "--every",
        "TIME",
        "How long each state lasts, such as 10ms; a recording gets a state for each tick [default: 1]"
    );
    public static readonly Option<string[]> Const = Texts(
        "--const",
        "NAME=VALUE",
        "Give a spec's const another value, such as 5, 0.4 or 8s; may be repeated"
    );

    public static readonly Option<string[]> Declare = Texts(
        "--declare",
        "LINE",
        "Give a name a type, as in 'output level : 0..100'; may be repeated"
    );
    public static readonly Option<string[]> Report = Texts(
        "--report",
        "FORMAT=FILE",
        "Write one more report of the same run, as in junit=out.xml; may be repeated"
    );
    public static readonly Option<string[]> Show = Texts(
        "--show",
        "NAMES",
        "The only variables, letters and inputs to display, separated by commas, with * as a wildcard"
    );

    public static Option<ReportFormat?> TextOrJson => Format("answer", ReportFormat.Text, ReportFormat.Json);

    public static Option[] Limits => [Timeout, MaxMemory, Quiet];

    public static Option[] Meaning => [Fair, Every, Const];

    public static Option[] Loading => [Output, Deadlocks, .. Limits, .. ReadingOptions.All];

    public static Option[] Checking =>
        [Engine, Semantics, Time, .. Loading, .. Meaning, Show, Stats, Full, DenyWarnings, Deny, Allow];

    public static Option[] Deciding => [Only, Vacuity, Witness, Depth, Certificate, Report, Jobs];

    public static Argument<string> ModelArgument() =>
        new("MODEL")
        {
            Description =
                "A .smv, .v, .sv, .aig, .aag, .kripke, .dot, .tra, .pexp, .drn or .aut file, a .csv, .tsv, .jsonl, .json or .vcd recording, or - for standard input",
        };

    /// <summary>The options of a check. From here on the memory limit is in force.</summary>
    public static CheckOptions Of(ParseResult parsed)
    {
        MemoryCap.Set((long?)parsed.GetValue(MaxMemory) << 20);
        Dictionary<string, string> constants = Constants(parsed);
        var options = new CheckOptions
        {
            Engine = parsed.GetValue(Engine) ?? default,
            Deadlocks = parsed.GetValue(Deadlocks),
            Timeout = parsed.GetValue(Timeout),
            MaxMemoryBytes = MemoryCap.Bytes,
            Vacuity = parsed.GetValue(Vacuity),
            Witness = parsed.GetValue(Witness),
            Depth = parsed.GetValue(Depth),
            TakesTurns = parsed.GetValue(Jobs) == 1,
            Every = parsed.GetValue(Every),
            Constants = constants
                .Where(each => IntegerOf(each.Value) is not null)
                .ToDictionary(each => each.Key, each => IntegerOf(each.Value)!.Value),
            Quantities = constants.Where(each => IntegerOf(each.Value) is null).ToDictionary(),
            Reports = Array.ConvertAll(parsed.GetValue(Report) ?? [], ReportOf),
            IncludesCertificate = parsed.GetValue(Certificate) is not null,
            IncludesStatistics = parsed.GetValue(Stats),
            DenyWarnings = parsed.GetValue(DenyWarnings),
            Deny = parsed.GetValue(Deny) ?? [],
            Allow = parsed.GetValue(Allow) ?? [],
            Declarations = parsed.GetValue(Declare) ?? [],
            Show = parsed.GetValue(Show) ?? [],
            Full = parsed.GetValue(Full),
        };

        // These two win over a spec's statements only if they are set.
        options = parsed.GetValue(Semantics) is { } semantics ? options with { Semantics = semantics } : options;
        options = parsed.GetValue(Time) is { } time ? options with { Time = time } : options;
        return ReadingOptions.Apply(parsed, options).WithFairness(parsed.GetValue(Fair) ?? []);
    }

    public static Option<ReportFormat?> Format(string noun, params ReportFormat[] formats) =>
        Choice("--format", $"The form of the {noun} [default: text]", formats);

    /// <summary>One of some members of an enum, or of all.</summary>
    public static Option<T?> Choice<T>(string name, string description, params T[] among)
        where T : struct, Enum
    {
        string[] words = among.Length > 0 ? [.. among.Select(Spellings.Spelling)] : Spellings.All<T>();
        return Parsed(name, string.Join('|', words), description, $"one of {string.Join(", ", words)}", text =>
            words.Contains(text, StringComparer.OrdinalIgnoreCase) ? Spellings.Find<T>(text) : null
        );
    }

    public static Option<int?> Whole(string name, string placeholder, string description, int most, int least = 1) =>
        Parsed<int>(name, placeholder, description, $"a whole number from {least} to {most}", text =>
            int.TryParse(text, out int number) && number >= least && number <= most ? number : null
        );

    public static Option<string?> Text(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<string[]> Texts(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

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

    private static Dictionary<string, string> Constants(ParseResult parsed)
    {
        var constants = new Dictionary<string, string>();
        foreach (string text in parsed.GetValue(Const) ?? [])
        {
            if (text.Split('=', StringSplitOptions.TrimEntries) is not [[not (>= '0' and <= '9'), ..] name, var value])
            {
                throw new InputException(
                    $"--const takes a name and an integer, a decimal or a time, as in N=5 or T=8s, not {Names.Cite(text)}"
                );
            }

            constants[name] = value;
        }

        return constants;
    }

    private static long? IntegerOf(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value) ? value : null;

    private static (ReportFormat, string) ReportOf(string text) =>
        text.Split('=', 2) is [var word, [_, ..] and not "-" and var path]
        && Spellings.Find<ReportFormat>(word) is { } format
        && format < ReportFormat.Kripke
            ? (format, path)
            : throw new InputException(
                $"--report takes a format and a file, as in junit=out.xml, not {Names.Cite(text)}; the formats are {string.Join(", ", Spellings.All<ReportFormat>().Take((int)ReportFormat.Kripke))}"
            );
}
