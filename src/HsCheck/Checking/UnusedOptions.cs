using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Checking;

/// <summary>The options that cannot apply to a kind of model. They are no error, so that one spec serves several kinds.</summary>
internal static class UnusedOptions
{
    private static readonly Takers Tables = new("tables", subject => subject.Source.Format == ModelFormat.Table);
    private static readonly Takers Recordings = new("recordings", subject => subject is RecordingFile);
    private static readonly Takers Cells = new("tables and JSON", subject => subject is RecordingFile { HasSeparateRows: true });
    private static readonly Takers Dates = new("tables and JSON", subject =>
        Recordings.Has(subject) && subject.Source.Format != ModelFormat.Vcd
    );
    private static readonly Takers Scoped = new("VCD and JSON", subject =>
        subject.Source is { IsRecording: true, Format: not ModelFormat.Table }
    );
    private static readonly Takers Designs = new("Verilog", subject => subject.Source.Design is not null);
    private static readonly Takers Clocked = new("recordings", subject =>
        Recordings.Has(subject) || subject.Source.Design?.Clocks is [_, ..]
    );

    /// <exception cref="InputException">One contradicts the model.</exception>
    public static Warning[] Of(Subject subject, CheckOptions options)
    {
        if (
            subject.Source.Design is { Clocks: [var own, ..] clocks }
            && options.Clock is { } asked
            && !clocks.Any(name => $".{asked}".EndsWith($".{name}", StringComparison.Ordinal))
        )
        {
            throw new InputException($"--clock {Names.Cite(asked)} contradicts the design, whose clock is {Names.Cite(own)}");
        }

        (string Name, bool IsSet, Takers Takers)[] all =
        [
            ("--separator", options.Separator is not null, Tables),
            ("--columns", options.Columns is not null, Tables),
            ("--header", options.Header is not null, Tables),
            ("--text", options.Text.Count > 0, Recordings),
            ("--missing", options.Missing.Count > 0, Recordings),
            ("--decimal", options.DecimalMark is not null, Cells),
            ("--timestamps", options.Timestamps is not null, Recordings),
            ("--time-unit", options.TimeUnit is not null, Recordings),
            ("--time-format", options.TimeFormat is not null, Dates),
            ("--time-zone", options.TimeZone is not null, Dates),
            ("--dates", options.Dates is not null, Dates),
            ("--where", options.RowFilter is not null, Recordings),
            ("--sort", options.Sort, Recordings),
            ("--rows", options.Rows is not null, Recordings),
            ("--intervals", options.Intervals is not null, Cells),
            ("--case", options.Case is not null, Recordings),
            ("--fill", options.Fill is not null, Recordings),
            ("--scope", options.Scope is not null, Scoped),
            ("--clock", options.Clock is not null, Clocked),
            ("--source", options.Sources.Count > 0, Designs),
            ("--top", options.Top is not null, Designs),
            ("--define", options.Defines.Count > 0, Designs),
            ("--param", options.Parameters.Count > 0, Designs),
            ("--reset", options.ResetCondition is not null && !RecordingCases.TakesReset(subject, options), Designs),
        ];
        return Array.Exists(all, option => option.IsSet)
            ?
            [
                .. from option in all
                where option.IsSet && !option.Takers.Has(subject)
                select new Warning(
                    WarningCodes.OptionUnused,
                    $"{option.Name} has no effect on '{subject.Source.File}': it is for {option.Takers.Name}"
                )
                {
                    IsCaution = true,
                },
            ]
            : [];
    }

    private sealed record Takers(string Name, Func<Subject, bool> Has);
}
