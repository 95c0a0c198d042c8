using HsCheck.Logic;

namespace HsCheck.Checking;

/// <summary>What a formula makes of a recording's times, judged by its form.</summary>
internal sealed class TimeUse(Formula formula)
{
    /// <summary>Whether it matters to it if rows are signals or events.</summary>
    public bool WeighsRows { get; } =
        formula.Nodes(intoAtoms: false).Any(DependsOnRowKind) || formula.Nodes(intoAtoms: true).OfType<MeasureComparison>().Any();

    public bool HasTimes { get; } = formula.HasTimes;

    /// <summary>An operator whose bounds have no unit, and might have been meant as a time.</summary>
    public Temporal? CountingRows { get; } = formula.Nodes(intoAtoms: false).OfType<Temporal>().FirstOrDefault(CountsRows);

    public static bool CountsRows(Temporal formula) => formula is { Times: null, WrittenBounds: not (0, null) };

    /// <summary>Whether its result depends only on the order of the rows. Of signals, a row that lasts no time is no moment.</summary>
    public bool IsNone(bool hasSignals) =>
        !WeighsRows
        && !HasTimes
        && CountingRows is null
        && (formula.Language == Language.Hs || (formula.Language != Language.Sentence && !hasSignals));

    private static bool DependsOnRowKind(Formula formula) =>
        formula
            is MomentSentence { Trigger: Trigger.Upon }
                or MomentSentence { Timing: Timing.WithinTheLast or Timing.ForTheLast }
                or StretchSentence { Period: not null };
}
