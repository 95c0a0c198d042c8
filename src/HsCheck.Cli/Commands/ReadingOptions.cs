using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The options that say how a recording or a design is read.</summary>
internal static class ReadingOptions
{
    private static readonly Setting[] Settings =
    [
        Text("--separator", "CHAR", "What parts a table's cells: a character, tab or space", (all, value) =>
            all with
            {
                Separator = value,
            }
        ),
        Text("--columns", "A,B,C", "The names, for a table without a header", (all, value) => all with { Columns = value }),
        Of(Options.Whole("--header", "N", "The line of a table that has the names", int.MaxValue), (all, value) =>
            all with
            {
                Header = value,
            }
        ),
        Texts("--text", "COLUMN", "Keep its cells as text", (all, value) => all with { Text = value }),
        Texts("--missing", "CELL", "One more spelling of a missing value", (all, value) => all with { Missing = value }),
        Choice<DecimalMark>("--decimal", "A table's decimal mark, where no cell tells", (all, value) =>
            all with
            {
                DecimalMark = value,
            }
        ),
        Of(
            Options.Texts(
                "--timestamps",
                "COLUMN",
                "A recording's time column, by name or number; several to join; or none [default: found by itself]"
            ),
            (all, value) => all with { Timestamps = value is [] ? null : string.Join(',', value) }
        ),
        Text("--time-unit", "UNIT", "The unit of a recording's times, such as ms", (all, value) => all with { TimeUnit = value }),
        Text("--time-format", "PATTERN", "How its times are spelt, as in 'yyMMdd HHmmss'", (all, value) =>
            all with
            {
                TimeFormat = value,
            }
        ),
        Text("--time-zone", "ZONE", "The zone of its dates, such as Europe/Berlin", (all, value) =>
            all with
            {
                TimeZone = value,
            }
        ),
        Choice<DateOrder>("--dates", "The order of day, month and year, where no row tells", (all, value) =>
            all with
            {
                Dates = value,
            }
        ),
        Choice<RowKind>("--rows", "Whether a row holds until the next, or is an instant", (all, value) =>
            all with
            {
                Rows = value,
            }
        ),
        Text("--intervals", "START,END", "Each row has a start, and an end or a length, in these columns", (all, value) =>
            all with
            {
                Intervals = value,
            }
        ),
        Text("--where", "S", "Read only the rows that satisfy this state expression", (all, value) => all with { Where = value }),
        Of(Options.Flag("--sort", "Put the rows in order of time"), (all, value) => all with { Sort = value }),
        Text("--case", "COLUMNS", "Give a result for each value of these columns, or of date(COLUMN)", (all, value) =>
            all with
            {
                Case = value,
            }
        ),
        Text("--scope", "PATH", "Look names up in this scope of a waveform first", (all, value) => all with { Scope = value }),
        Text("--clock", "SIGNAL", "Take a state at each change from 0 to 1, with the values from just before it", (all, value) =>
            all with
            {
                Clock = value,
            }
        ),
        Choice<Filling>("--fill", "What becomes of a missing value [default: none]", (all, value) => all with { Fill = value }),
        Texts("--source", "FILE", "A further Verilog file of the design", (all, value) => all with { Sources = value }),
        Text("--top", "MODULE", "A design's top module [default: the only one without an instance]", (all, value) =>
            all with
            {
                Top = value,
            }
        ),
        Texts("--define", "NAME[=TEXT]", "A macro for a design", (all, value) => all with { Defines = value }),
        Texts("--param", "NAME=VALUE", "A parameter of its top module", (all, value) => all with { Parameters = value }),
        Text("--reset", "S", "What holds in a design's first cycle; runs start in the second", (all, value) =>
            all with
            {
                Reset = value,
            }
        ),
        Text("--yosys", "FILE", "The Yosys that reads Verilog [default: the one on the PATH]", (all, value) =>
            all with
            {
                Yosys = value,
            }
        ),
    ];

    public static Option[] All => Array.ConvertAll(Settings, setting => setting.Option);

    public static CheckOptions Apply(ParseResult parsed, CheckOptions options) =>
        Settings.Aggregate(options, (all, setting) => setting.Apply(parsed, all));

    private static Setting Of<T>(Option<T> option, Func<CheckOptions, T, CheckOptions> set) =>
        new(option, (parsed, all) =>
            parsed.GetResult(option) is { Implicit: false } && parsed.GetValue(option) is { } value ? set(all, value) : all
        );

    private static Setting Text(
        string name,
        string placeholder,
        string description,
        Func<CheckOptions, string?, CheckOptions> set
    ) => Of(Options.Text(name, placeholder, description), set);

    private static Setting Texts(
        string name,
        string placeholder,
        string description,
        Func<CheckOptions, string[], CheckOptions> set
    ) => Of(Options.Texts(name, placeholder, $"{description}; may be repeated"), set);

    private static Setting Choice<T>(string name, string description, Func<CheckOptions, T?, CheckOptions> set)
        where T : struct, Enum => Of(Options.Choice<T>(name, description), set);

    private sealed record Setting(Option Option, Func<ParseResult, CheckOptions, CheckOptions> Apply);
}
