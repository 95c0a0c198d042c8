using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Checking;

/// <summary>
/// The stretches of one case of a recording that satisfy a formula, and lie inside no other, or contain no other.
/// </summary>
/// <param name="Rows">The case.</param>
/// <param name="Stretches">In order.</param>
/// <param name="Warnings">Doubts about the values.</param>
/// <param name="ValueOf">What one of the sums that were asked for comes to on a stretch.</param>
internal sealed record Finding(Rows Rows, List<RowRange> Stretches, Warning[] Warnings, Func<MeasureSum, RowRange, Cell> ValueOf)
{
    /// <summary>For a sentence the stretches are its failures, and this tells of one.</summary>
    public Func<int, string>? AccountOf { get; private init; }

    /// <exception cref="InputException">The formula is not in HS, or does not fit the recording.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    public static List<Finding> In(RecordingFile file, Formula formula, MeasureSum[] sums, bool isMinimal, CheckOptions options)
    {
        if (formula.Language == Language.Sentence && isMinimal)
            throw formula.Origin.Error("for a sentence, find lists the instances that fail; leave --minimal out");
        (Formula sought, Formula[] probes) = (
            formula.Language == Language.Sentence ? formula : Languages.RequireHs(formula, "find"),
            [.. sums.Select(Measurement.HasValues)]
        );
        return RecordingCases.Map(file, sought, probes, options, run => In(run, sums, isMinimal, options));
    }

    private static Finding In(RecordedCase run, MeasureSum[] sums, bool isMinimal, CheckOptions options)
    {
        Finding found = Of(run, sums, isMinimal, options);
        return found with
        {
            Warnings =
            [
                .. run.Warnings(),
                .. run.Cautions(other => !found.IsLike(Of(other, sums, isMinimal, options), sums), showsDurations: true),
            ],
        };
    }

    private static Finding Of(RecordedCase run, MeasureSum[] sums, bool isMinimal, CheckOptions options)
    {
        (RecordingEngine engine, StretchCompiler compiler) = (run.Engine, run.Engine.Compiler);
        compiler.Budget.EnterPhase("finding the stretches");
        compiler.Budget.Poll();
        var readings = new RowReadings(compiler.Measures);
        Listed[]? failures = run.Property.Language == Language.Sentence ? FailuresOf(engine.Walks(run.Property.Formula)) : null;
        List<RowRange> found =
            failures is not null ? [.. failures.Select(each => each.Failure.Rows)]
            : isMinimal ? engine.Minimal(compiler.Tracks(run.Property.Formula, true), new RowRange(0, run.Recording.Count - 1))
            : engine.Maximal(compiler.Tracks(run.Property.Formula, true));
        Dictionary<MeasureSum, MeasureSum> expanded = sums.ToDictionary(sum => sum, run.Words.Expand);

        // A type or a unit that is wrong must show before anything is written, and even if nothing is found.
        foreach ((MeasureSum written, MeasureSum sum) in expanded.Where(each => TextIn(each.Value) is null))
        {
            _ = (
                compiler.Measures.HavingValues(sum, true),
                ValueOf(written, default),
                sum.Summands.Select(compiler.Measures.FactorOf).ToArray()
            );
        }

        return new Finding(run.Rows(options), found, [], ValueOf)
        {
            AccountOf = failures is null ? null : index => failures[index].Account,
        };

        Column? TextIn(MeasureSum sum) => EndOf(sum) is { } end ? compiler.Expressions.TextOf(end) : null;

        Cell ValueOf(MeasureSum written, RowRange range)
        {
            compiler.Budget.Spend(256);
            MeasureSum sum = expanded[written];
            return TextIn(sum) is { } text
                ? Cell.Of(text, EndOf(sum)!.Kind == MeasureKind.First ? range.First : range.Last)
                : new Cell(readings.ValueOf(sum, range));
        }
    }

    private static Listed[] FailuresOf((InstanceWalk Walk, string? Binding)[] walks) =>
        [
            .. from each in walks
            from failure in each.Walk.Failures
            orderby failure.Rows.First
            select new Listed(each.Walk, each.Binding, failure),
        ];

    private bool IsLike(Finding other, MeasureSum[] sums) =>
        Stretches.SequenceEqual(other.Stretches)
        && (
            Rows.Recording.Time.Rows == other.Rows.Recording.Time.Rows
            || Stretches.TrueForAll(range =>
                Rows.Recording.Time.DurationOf(range.First, range.Last)
                    == other.Rows.Recording.Time.DurationOf(range.First, range.Last)
                && Array.TrueForAll(sums, sum => ValueOf(sum, range) == other.ValueOf(sum, range))
            )
        );

    /// <summary>The <c>first</c> or <c>last</c> that is all of a sum. Only such a one can take text.</summary>
    private static Measure? EndOf(MeasureSum sum) =>
        sum.Summands is [{ Measure.Kind: MeasureKind.First or MeasureKind.Last, IsRatio: false } only] && only.Factor == 1
            ? only.Measure
            : null;

    private readonly record struct Listed(InstanceWalk Walk, string? Binding, FailedInstance Failure)
    {
        public string Account => ShownInstance.Of(Walk, Failure.Index, Binding, isDrawn: false).Account;
    }
}
