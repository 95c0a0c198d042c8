using System.Numerics;
using HsCheck.Collections;
using HsCheck.Engines.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Sentences;

namespace HsCheck.Evidence.Recorded;

/// <summary>The episodes of one expression, each with its start and its end, to draw on a line of time.</summary>
internal sealed record Lane(string Name, (Rational Start, Rational End, bool IsShown)[] Episodes);

/// <summary>The instance of a sentence that a report is about: a failure, or an example.</summary>
/// <param name="Account">It in words.</param>
/// <param name="Rows">The rows that show it.</param>
internal sealed record ShownInstance(string Account, RowRange Rows)
{
    private const int EpisodesAround = 12;
    private const long Millionths = 1_000_000;

    /// <summary>For a relation, the episodes near it.</summary>
    public Lane[] Lanes { get; private init; } = [];

    /// <summary>For a bound, its measure from the instance's start up to each of its rows, and the constant.</summary>
    public (Column Values, Rational Bound)? Running { get; private init; }

    /// <summary>On a model, the path as rows, with a column for each of the sentence's expressions.</summary>
    public Rows? Path { get; init; }

    public static ShownInstance Of(InstanceWalk walk, int instance, string? binding, bool isDrawn)
    {
        var shown = new ShownInstance(
            (binding is null ? "" : $"{binding}: ") + new Accounts(walk).Of(instance),
            walk.RowsOf(instance)
        );
        return walk switch
        {
            RelationWalk related when isDrawn => shown with { Lanes = LanesOf(related, instance) },
            StretchWalk stretches when isDrawn && walk.Fates[instance] == Fate.Failed => shown with
            {
                Running = RunningOf(stretches, instance),
            },
            _ => shown,
        };
    }

    /// <summary>Of several sentences, the failure that is complete first; null if none fails.</summary>
    public static ShownInstance? FirstFailure(
        (InstanceWalk Walk, string? Binding)[] walks,
        bool isDrawn,
        Func<InstanceWalk, int, bool>? isWanted = null
    ) =>
        First(walks, isDrawn, (walk, instance) =>
            walk.Fates[instance] == Fate.Failed && isWanted?.Invoke(walk, instance) != false
        );

    /// <summary>An instance that was put to the test, and if possible one that is whole and took more than one row.</summary>
    public static ShownInstance? Example((InstanceWalk Walk, string? Binding)[] walks, bool isDrawn) =>
        First(walks, isDrawn, (walk, instance) => walk.Fates[instance] == Fate.Met && walk.RowsOf(instance).Length > 1)
        ?? First(walks, isDrawn, (walk, instance) => walk.Fates[instance] == Fate.Met)
        ?? First(walks, isDrawn, (walk, instance) => walk.Ending != Ending.Recording || walk.Fates[instance] == Fate.Open);

    private static ShownInstance? First(
        (InstanceWalk Walk, string? Binding)[] walks,
        bool isDrawn,
        Func<InstanceWalk, int, bool> test
    ) =>
        (
            from each in walks
            from instance in Enumerable.Range(0, each.Walk.Fates.Length).Where(index => test(each.Walk, index)).Take(1)
            orderby each.Walk.RowsOf(instance).Last
            select Of(each.Walk, instance, each.Binding, isDrawn)
        ).FirstOrDefault();

    private static Lane[] LanesOf(RelationWalk walk, int instance)
    {
        var sentence = (RelationSentence)walk.Sentence;
        Lane own = LaneOf(sentence.Subject, walk.Episodes, instance, shown: instance);
        int near = Array.BinarySearch(walk.Others.Firsts, walk.Nearest(instance)?.First ?? 0);
        return [own, LaneOf(sentence.Other, walk.Others, Math.Max(0, near), shown: -1)];

        Lane LaneOf(Formula expression, (int[] Firsts, int[] Lasts) episodes, int middle, int shown) =>
            new(
                expression.Brief,
                [
                    .. from episode in Enumerable.Range(middle - EpisodesAround, (2 * EpisodesAround) + 1)
                    where episode >= 0 && episode < episodes.Firsts.Length
                    let rows = new RowRange(episodes.Firsts[episode], episodes.Lasts[episode])
                    select (walk.Time.StartOf(rows.First), walk.EndOf(rows) ?? walk.End, episode == shown),
                ]
            );
    }

    private static (Column, Rational)? RunningOf(StretchWalk walk, int instance)
    {
        if (Bound.Of(walk.BrokenIn(instance)) is not { } bound || walk.Spans.Firsts[instance] > walk.Spans.Lasts[instance])
            return null;
        (RowRange rows, int count) = (walk.RowsOf(instance), walk.Time.Count);
        SpanValues values = walk.Measures.ValuesOf(bound.Measured, walk.Beginnings(instance));
        (long[] levels, BitSet missing) = (new long[count], BitSet.Full(count));
        for (int row = rows.First; row <= rows.Last; row++)
        {
            if (values[row - rows.First] is not { } value)
                continue;
            levels[row] = long.CreateSaturating(BigInteger.Clamp((value * Millionths).Truncated, -long.MaxValue, long.MaxValue));
            missing.Remove(row);
        }

        return (
            new Column(
                $"{bound.Measured} so far",
                ColumnType.Number,
                Numbers<long>.Of(levels, new Rational(1, Millionths), count),
                missing
            ),
            walk.Compiler.Measures.ConstantOf(bound.Constants)
        );
    }
}
