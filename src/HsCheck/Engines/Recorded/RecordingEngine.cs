using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>Decides HS and finite LTL on one recording, and lists stretches.</summary>
internal sealed class RecordingEngine : IEngine
{
    private readonly int _count;

    public RecordingEngine(RecordedRun recording, Resolution resolution, Semantics semantics, Budget budget)
    {
        (_count, Compiler) = (recording.Count, new StretchCompiler(recording, resolution, semantics, budget));
        Ltl = new FiniteLtl(Compiler);
    }

    public StretchCompiler Compiler { get; }

    public FiniteLtl Ltl { get; }

    public Outcome Decide(Property property) => Decide(property, Certainty.AsRecorded);

    /// <summary>HS is refuted by the shortest initial stretch on which it is false, and LTL by all rows.</summary>
    public Outcome Decide(Property property, Certainty certainty)
    {
        int last =
            property.Language == Language.Hs
                ? Compiler.OtherEnd(Compiler.Tracks(property.Formula, false, certainty), Direction.Forward, 0, isNearest: true)
            : Ltl.Where(property.Formula, false, certainty).Contains(0) ? _count - 1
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
}
