using HsCheck.Formats.Recorded;
using HsCheck.Formats.Verilog;

namespace HsCheck;

// The options that say how a recording or a design is read.
public sealed partial record CheckOptions
{
    /// <summary>
    /// A recording's time column by its name or number, several with commas between, or <c>none</c>. Found by itself if null.
    /// </summary>
    public string? Timestamps { get; init; }

    /// <summary>The unit of a recording's times, such as <c>ms</c>, where they are bare numbers.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The order in a recording's dates, where no row settles it.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The decimal mark of a table, where no cell settles it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// Columns of a recording, or calendar functions such as <c>date(time)</c>. Each value has a run of its own.
    /// </summary>
    public string? Case { get; init; }

    /// <summary>A signal of a recording. Each change from 0 to 1 is a state, with the values from just before it.</summary>
    public string? Clock { get; init; }

    /// <summary>What becomes of a recording's missing values. By default they stay missing.</summary>
    public Filling? Fill { get; init; }

    /// <summary>What parts a table's cells: one character, <c>tab</c> or <c>space</c>. Found by itself if null.</summary>
    public string? Separator { get; init; }

    /// <summary>The names for a table without a header, with commas between.</summary>
    public string? Columns { get; init; }

    /// <summary>The line of a table that has the names, from 1. Found by itself if null.</summary>
    public int? Header { get; init; }

    /// <summary>The columns whose cells stay text.</summary>
    public IReadOnlyList<string> Text { get; init; } = [];

    /// <summary>More spellings of a missing value.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>How a recording's times are spelt, as a custom pattern of .NET.</summary>
    public string? TimeFormat { get; init; }

    /// <summary>The zone of a recording's dates, such as <c>Europe/Berlin</c>.</summary>
    public string? TimeZone { get; init; }

    /// <summary>A state expression. Only the rows that satisfy it are read.</summary>
    public string? Where { get; init; }

    /// <summary>
    /// What a recording's rows are. Unstated, a table's rows hold until the next, but bounds in time look only at their starts.
    /// </summary>
    public RowKind? Rows { get; init; }

    /// <summary>For a table whose rows are intervals: its column of starts, a comma, and that of ends or lengths.</summary>
    public string? Intervals { get; init; }

    /// <summary>Whether rows are put in order of time, with ties in the file's order.</summary>
    public bool Sort { get; init; }

    /// <summary>The scope of a waveform in which names are looked up first, such as <c>tb.dut</c>.</summary>
    public string? Scope { get; init; }

    /// <summary>The further Verilog files of a design.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>A design's top module. By default, the only one that has no instance.</summary>
    public string? Top { get; init; }

    /// <summary>Macros for a design, each as <c>NAME</c> or <c>NAME=TEXT</c>.</summary>
    public IReadOnlyList<string> Defines { get; init; } = [];

    /// <summary>Parameters of its top module, each as <c>NAME=VALUE</c>.</summary>
    public IReadOnlyList<string> Parameters { get; init; } = [];

    /// <summary>A state expression that holds in a design's first cycle. Runs start in the second.</summary>
    public string? Reset { get; init; }

    /// <summary>The Yosys executable. By default, the one on the PATH.</summary>
    public string? Yosys { get; init; }

    /// <summary><see cref="Where"/> as a formula.</summary>
    internal Formula? RowFilter { get; init; }

    /// <summary><see cref="Reset"/> as a formula.</summary>
    internal Formula? ResetCondition { get; init; }

    internal bool DescribesTable => (Separator ?? Columns) is not null || Header is not null;

    private Intervals? IntervalColumns => Intervals is null ? null : Formats.Recorded.Intervals.Parse(Intervals);

    internal Reading Reading =>
        new()
        {
            Separator = Separator,
            Columns = Columns,
            Header = Header,
            Text = Text,
            Missing = Missing,
            Decimal = DecimalMark,
            Timestamps = IntervalColumns?.Start ?? Timestamps,
            Intervals = IntervalColumns,
            StatesRows = Rows is not null,
            TimeUnit = TimeUnit,
            TimeFormat = TimeFormat,
            TimeZone = TimeZone,
            Dates = Dates,
            Where = RowFilter,
            Sort = Sort,
            Case = Case,
            Scope = Scope,
        };

    internal Elaboration Elaboration =>
        new()
        {
            Sources = Sources,
            Top = Top,
            Defines = Defines,
            Parameters = Parameters,
            Yosys = Yosys,
        };

    /// <summary>
    /// The options that make a model of a design, as on a command line. Where these are equal, so are the models.
    /// </summary>
    internal IEnumerable<(string Option, string Value)> DesignArguments =>
        [
            .. Sources.Select(file => ("--source", file)),
            .. Top is null ? [] : ((string, string)[])[("--top", Top)],
            .. Defines.Select(macro => ("--define", macro)),
            .. Parameters.Select(parameter => ("--param", parameter)),
            .. ResetCondition is null ? [] : ((string, string)[])[("--reset", $"{ResetCondition}")],
        ];

    private static IReadOnlyList<string> Joined(IReadOnlyList<string> first, IReadOnlyList<string> then) =>
        first.Count == 0 ? then : [.. first, .. then];

    /// <summary>These options with the reading that one set states, completed by another.</summary>
    private CheckOptions WithReading(CheckOptions first, CheckOptions second) =>
        this with
        {
            Separator = first.Separator ?? second.Separator,
            Columns = first.Columns ?? second.Columns,
            Header = first.Header ?? second.Header,
            Text = Joined(second.Text, first.Text),
            Missing = Joined(second.Missing, first.Missing),
            DecimalMark = first.DecimalMark ?? second.DecimalMark,
            Timestamps = first.Timestamps ?? second.Timestamps,
            TimeUnit = first.TimeUnit ?? second.TimeUnit,
            TimeFormat = first.TimeFormat ?? second.TimeFormat,
            TimeZone = first.TimeZone ?? second.TimeZone,
            Dates = first.Dates ?? second.Dates,
            RowFilter = first.RowFilter ?? second.RowFilter,
            Sort = first.Sort || second.Sort,
            Rows = first.Rows ?? second.Rows,
            Intervals = first.Intervals ?? second.Intervals,
            Case = first.Case ?? second.Case,
            Scope = first.Scope ?? second.Scope,
            Clock = first.Clock ?? second.Clock,
            Fill = first.Fill ?? second.Fill,
            Sources = Joined(second.Sources, first.Sources),
            Top = first.Top ?? second.Top,
            Defines = Joined(second.Defines, first.Defines),
            Parameters = Joined(second.Parameters, first.Parameters),
            ResetCondition = first.ResetCondition ?? second.ResetCondition,
        };
}
