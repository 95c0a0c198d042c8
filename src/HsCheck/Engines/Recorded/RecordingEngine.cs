using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>Decides HS and finite LTL on one recording, and lists stretches.</summary>
internal sealed class RecordingEngine : IEngine
{
    private readonly int _count;
    private readonly Dictionary<Sentence, InstanceWalk> _walks = [];

    /// <summary>It takes a property and others with the same atoms and bounds.</summary>
    public RecordingEngine(RecordedRun recording, Property property, Semantics semantics, Budget budget)
        : this(
            new StretchCompiler(recording, new RowExpressions(recording, property.Resolution, budget), semantics, budget),
            property
        )
    { }

    public RecordingEngine(StretchCompiler compiler, Property property) =>
        (_count, Compiler, Ltl) = (compiler.Recording.Count, compiler, new FiniteLtl(compiler, property.Formula));

    public StretchCompiler Compiler { get; }

    public FiniteLtl Ltl { get; }

    /// <summary>If the rows are a part of something, whether what a measure adds up is nowhere below 0 in all of that.</summary>
    public Func<Measure, bool>? IsNeverNegativeInFile { get; init; }

    public Ending Ending { get; init; }

    /// <summary>An engine for another reading of the same rows. It shares what has been worked out of their cells.</summary>
    public RecordingEngine For(Property property, RowKind? rows, Semantics semantics)
    {
        RecordedRun recording = Compiler.Recording with { Time = Compiler.Recording.Time with { Rows = rows } };
        return new RecordingEngine(
            new StretchCompiler(recording, Compiler.Expressions, semantics, Compiler.Budget) { Patterns = Compiler.Patterns },
            property
        )
        {
            IsNeverNegativeInFile = IsNeverNegativeInFile,
        };
    }

    public bool HasNoNegative(Measure measure) =>
        Compiler.Measures.ValuesOf(measure, isTimed: false).Where(Comparator.Less, 0).IsEmpty;

    /// <summary>The instances of each sentence of a check, with the binding of its quantifiers.</summary>
    public (InstanceWalk Walk, string? Binding)[] Walks(Formula check) =>
        [
            .. from each in Sentence.In(check)
            let walk = _walks.GetValueOrDefault(each.Sentence)
                ?? InstanceWalk.Of(each.Sentence, Compiler, Ending, IsNeverNegativeInFile ?? HasNoNegative)
            select (_walks[each.Sentence] = walk, each.Binding),
        ];

    public Outcome Decide(Property property) => Decide(property, Certainty.AsRecorded);

    /// <summary>HS is refuted by the shortest initial stretch on which it is false, LTL by all rows, and a sentence by those up to its first failure.</summary>
    public Outcome Decide(Property property, Certainty certainty)
    {
        int last =
            property.Language == Language.Sentence ? FirstFailure(property.Formula, certainty)
            : property.Language == Language.Hs
                ? Compiler.OtherEnd(Compiler.Tracks(property.Formula, false, certainty), Direction.Forward, 0, isNearest: true)
            : !Ltl.Holds(property.Formula, Ltl.Start, StretchCompiler.Opposite(certainty)) ? _count - 1
            : Stretches.None;
        return last == Stretches.None ? new Outcome.Proved() : new Outcome.RefutedByRows(new RowRange(0, last));
    }

    /// <summary>Those that lie inside no other, in order: each must end after all that start earlier.</summary>
    public List<RowRange> Maximal(Stretches stretches)
    {
        var found = new List<RowRange>();
        for (int first = 0, covered = -1; first < _count && covered + 1 < _count; first++)
        {
            Compiler.Budget.Spend(2);
            if (
                stretches.Seek(Direction.Forward, first, Math.Max(first, covered + 1), _count - 1, isLowest: false)
                is not Stretches.None
                    and var last
            )
            {
                found.Add(new RowRange(first, covered = last));
            }
        }

        return found;
    }

    /// <summary>Those within some rows that contain no other, in order: each must end before all that start later.</summary>
    public List<RowRange> Minimal(Stretches stretches, RowRange within)
    {
        var found = new List<RowRange>();
        for (int first = within.Last, limit = within.Last; first >= within.First; first--)
        {
            Compiler.Budget.Spend(2);
            if (stretches.Seek(Direction.Forward, first, first, limit, isLowest: true) is not Stretches.None and var last)
            {
                found.Add(new RowRange(first, last));
                limit = last - 1;
            }
        }

        found.Reverse();
        return found;
    }

    /// <summary>The shortest of those that start first; null if there is none.</summary>
    public RowRange? Earliest(Stretches stretches)
    {
        for (int first = 0; first < _count; first++)
        {
            if (Compiler.OtherEnd(stretches, Direction.Forward, first, isNearest: true) is not Stretches.None and var last)
                return new RowRange(first, last);
        }

        return null;
    }

    private int FirstFailure(Formula check, Certainty certainty) =>
        Walks(check)
            .Where(each => each.Walk.Fates.Contains(Fate.Failed) && !(certainty == Certainty.Surely && each.Walk.FailsOnlyForNow))
            .Select(each => each.Walk.RowsOf(Array.IndexOf(each.Walk.Fates, Fate.Failed)).Last)
            .DefaultIfEmpty(Stretches.None)
            .Min();
}
