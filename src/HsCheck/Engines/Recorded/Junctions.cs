using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>
/// An intersection. The parts that are ranges cut the range down, and the others leapfrog until they agree on an end.
/// </summary>
internal sealed class AllOf(Stretches[] parts, Budget budget) : Stretches
{
    private readonly (Stretches[] Ranges, Stretches[] Others)?[] _byDirection = new (Stretches[], Stretches[])?[2];

    public Stretches[] Parts => parts;

    public override bool IsRange(Direction along) => Split(along).Others.Length == 0;

    public override void Narrow(Direction along, int held, ref int low, ref int high)
    {
        foreach (Stretches range in Split(along).Ranges)
        {
            if (low > high)
                return;
            range.Narrow(along, held, ref low, ref high);
        }
    }

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        Narrow(along, held, ref low, ref high);
        Stretches[] others = Split(along).Others;
        for (int turn = 0, agreeing = 0; agreeing < others.Length && low <= high; turn = turn + 1 == others.Length ? 0 : turn + 1)
        {
            budget.Spend();
            int found = others[turn].Seek(along, held, low, high, isLowest);
            if (found == None)
                return None;
            agreeing = found == (isLowest ? low : high) ? agreeing + 1 : 1;
            (low, high) = isLowest ? (found, high) : (low, found);
        }

        return low > high ? None
            : isLowest ? low
            : high;
    }

    public override Stretches Among(EndingIn ends) => new AllOf([.. parts, ends], budget);

    public override bool MayReach(int first, int unrecorded) => Array.TrueForAll(parts, part => part.MayReach(first, unrecorded));

    private (Stretches[] Ranges, Stretches[] Others) Split(Direction along) => _byDirection[(int)along] ??= Partition(along);

    /// <summary>A test of the held end goes first, since it mostly settles the matter.</summary>
    private (Stretches[] Ranges, Stretches[] Others) Partition(Direction along)
    {
        (Stretches[] ranges, Stretches[] others) = (
            Array.FindAll(parts, part => part.IsRange(along)),
            Array.FindAll(parts, part => !part.IsRange(along))
        );
        if (Array.FindIndex(ranges, part => part is EndingIn) is > 0 and var test)
            (ranges[0], ranges[test]) = (ranges[test], ranges[0]);
        return (ranges, others.Length > 1 ? Absorbing(others) : others);
    }

    /// <summary>Sets that take turns row by row would leapfrog to the end, so tests of the moving end go into the others.</summary>
    private static Stretches[] Absorbing(Stretches[] others)
    {
        if (others.OfType<EndingIn>().ToArray() is not [var first, .. var more])
            return others;
        EndingIn ends = more.Aggregate(first, (all, next) => new EndingIn(next.Within(all.Rows), all.HeldBy));
        Stretches[] rest = Array.FindAll(others, part => part is not EndingIn);
        Stretches?[] narrowed = Array.ConvertAll(rest, part => part.Among(ends));
        return Array.TrueForAll(narrowed, part => part is null)
            ? [ends, .. rest]
            : [.. narrowed.Zip(rest, (own, part) => own ?? part)];
    }
}

/// <summary>A union.</summary>
internal sealed class AnyOf(Stretches[] parts, Budget budget) : Stretches
{
    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        budget.Spend();
        int best = None;
        for (int index = 0; index < parts.Length && low <= high; index++)
        {
            if (parts[index].Seek(along, held, low, high, isLowest) is not None and var found)
                (best, low, high) = isLowest ? (found, low, found - 1) : (found, found + 1, high);
        }

        return best;
    }

    public override Stretches Among(EndingIn ends) =>
        new AnyOf(Array.ConvertAll(parts, Stretches (part) => new AllOf([part, ends], budget)), budget);

    public override bool MayReach(int first, int unrecorded) => Array.Exists(parts, part => part.MayReach(first, unrecorded));
}
