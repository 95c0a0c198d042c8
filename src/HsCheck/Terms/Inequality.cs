using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Terms;

/// <summary>The least, the greatest, the first or the last of the values on a track.</summary>
internal sealed record Selection(MeasureKind Kind, Levels Values);

/// <summary>
/// A sum of measures in whole numbers: a weight for each state of a track, and some values that are selected from it.
/// </summary>
internal sealed record Weighting(Levels Weights, Selection[] Selections)
{
    public long LeastSelected => Selections.Sum(selection => selection.Values.Least);

    public long GreatestSelected => Selections.Sum(selection => selection.Values.Greatest);

    public Weighting Times(long factor) =>
        new(Weights.Map(weight => checked(weight * factor)), Array.ConvertAll(Selections, selection => Times(selection, factor)));

    public Weighting Move(Func<StateSet, StateSet> move) =>
        new(Weights.Move(move), Array.ConvertAll(Selections, selection => selection with { Values = selection.Values.Move(move) }));

    /// <summary>A negative factor makes the least value the greatest.</summary>
    public static Selection Times(Selection selection, long factor) =>
        new(
            selection.Kind switch
            {
                MeasureKind.Min when factor < 0 => MeasureKind.Max,
                MeasureKind.Max when factor < 0 => MeasureKind.Min,
                var kind => kind,
            },
            selection.Values.Map(value => checked(value * factor))
        );
}

/// <summary>A track's weighting is at least a threshold. Some weight is positive, unless none is negative.</summary>
/// <param name="Weighting">The left side.</param>
/// <param name="Threshold">The right side.</param>
/// <param name="Written">The comparison that it comes from.</param>
/// <param name="MaxLength">If given, it is false on any longer track.</param>
internal sealed record Inequality(Weighting Weighting, long Threshold, Formula Written, int? MaxLength = null) : TrackAtom
{
    /// <summary>Its sum can rise and fall without bound, so no finite automaton can follow it.</summary>
    public bool IsBalance => MaxLength is null && Window is null && Weighting.Weights.Least < 0;

    /// <summary>If given, it is only an approximation of a balance.</summary>
    public Window? Window { get; init; }
}

/// <summary>The range in which a balance's sum is followed.</summary>
/// <param name="Width">How far it reaches beyond 0 and the threshold, in the greatest weights.</param>
/// <param name="IsGenerous">Whether a sum that leaves it is taken for more than it is, or for less.</param>
internal sealed record Window(long Width, bool IsGenerous);
