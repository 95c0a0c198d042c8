using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The options that say how a recording is read. A model ignores them.</summary>
internal static class RecordingOptions
{
    private static readonly Option<string[]> Timestamps = Options.Texts(
        "--timestamps",
        "COLUMN",
        "A recording's time column, by name or number; two for a date and a time; or none [default: found by itself]"
    );

    private static readonly Option<string?> TimeUnit = Options.Text(
        "--time-unit",
        "UNIT",
        "The unit of a recording's times, such as ms"
    );

    private static readonly Option<DateOrder?> Dates = Options.Choice<DateOrder>(
        "--dates",
        "Whether day or month comes first, where no row tells"
    );

    private static readonly Option<DecimalMark?> Mark = Options.Choice<DecimalMark>(
        "--decimal",
        "A table's decimal mark, where no cell tells"
    );

    private static readonly Option<string?> Case = Options.Text(
        "--case",
        "COLUMN",
        "Give a result for each value of this column"
    );

    private static readonly Option<string?> Clock = Options.Text(
        "--clock",
        "SIGNAL",
        "Take a state at each change from 0 to 1, with the values from just before it"
    );

    private static readonly Option<Filling?> Fill = Options.Choice<Filling>(
        "--fill",
        "What becomes of a missing value [default: none]"
    );

    public static Option[] All => [Timestamps, TimeUnit, Dates, Mark, Case, Clock, Fill];

    public static CheckOptions Apply(ParseResult parsed, CheckOptions options) =>
        options with
        {
            Timestamps = parsed.GetValue(Timestamps) is [_, ..] columns ? string.Join(',', columns) : null,
            TimeUnit = parsed.GetValue(TimeUnit),
            Dates = parsed.GetValue(Dates),
            DecimalMark = parsed.GetValue(Mark),
            Case = parsed.GetValue(Case),
            Clock = parsed.GetValue(Clock),
            Fill = parsed.GetValue(Fill),
        };
}
