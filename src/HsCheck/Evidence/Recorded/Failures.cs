using HsCheck.Engines.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Evidence.Recorded;

/// <summary>Where in a recording a violated formula fails.</summary>
/// <param name="First">The stretch that the counterexample is about.</param>
/// <param name="All">All that fail, with those that touch or overlap joined.</param>
internal sealed record Failures(RowRange First, List<RowRange> All)
{
    /// <summary>
    /// Under a leading box or G, it is the operand that fails. Otherwise each failure is an initial stretch, known by its end.
    /// </summary>
    public static Failures Of(Property property, RowRange counterexample, RecordingEngine engine)
    {
        int count = engine.Compiler.Recording.Count;
        List<RowRange> parts =
        [
            .. property.Conjuncts
                .SelectMany(claim => property.Language == Language.Hs ? InHs(claim) : InLtl(claim))
                .OrderBy(part => part.First),
        ];
        var joined = new List<RowRange>();
        foreach (RowRange part in parts.DefaultIfEmpty(counterexample))
        {
            if (joined is [.., var before] && part.First <= before.Last + 1)
                joined[^1] = before with { Last = Math.Max(before.Last, part.Last) };
            else
                joined.Add(part);
        }

        return new Failures(parts.DefaultIfEmpty(counterexample).MinBy(part => (part.Last, -part.First)), joined);

        IEnumerable<RowRange> InHs(Claim claim)
        {
            int minLength = engine.Compiler.MinLength;
            RowRange? within =
                claim.Formula is Modality box && box.IsBox == claim.Value
                    ? box.Relation switch
                    {
                        Relation.Within => new RowRange(0, count - 1),
                        Relation.E => new RowRange(1, count - 1),
                        Relation.D => new RowRange(1, count - 2),
                        Relation.A => new RowRange(minLength - 1, count - 1),
                        Relation.L => new RowRange(minLength, count - 1),
                        _ => null,
                    }
                    : null;
            if (within is { } rows)
                return engine.Minimal(engine.Compiler.Tracks(claim.Formula.Operands[0], !claim.Value), rows);
            if (claim is { Value: true, Formula: Letter or StateTest { Scope: Scope.Every } })
                return Singly(engine.Compiler.Expressions.Where(claim.Formula).Complement);
            Stretches failing = engine.Compiler.Tracks(claim.Formula, !claim.Value);
            return Singly(RowSet.Where(count, row => failing.Has(0, row)));
        }

        IEnumerable<RowRange> InLtl(Claim claim)
        {
            if (!engine.Ltl.Where(claim.Formula, !claim.Value).Contains(0))
                return [];
            RowRange[] later = claim.Formula is Temporal { IsPast: false } temporal ? [.. Later(claim, temporal)] : [];
            return later is [] ? [new RowRange(0, 0)] : later;
        }

        // A denied until fails in each row that meets it, and one that is claimed where its left side is lost or its time is up.
        IEnumerable<RowRange> Later(Claim claim, Temporal temporal)
        {
            ((RowSet left, RowSet right), (int low, int high)) = (engine.Ltl.Sides(temporal), engine.Ltl.Window(temporal, 0));
            int stop = Math.Min(left.Complement.Next(0), high);
            if (claim.Value == temporal.IsDual)
                return Singly(right).Where(row => row.First >= low && row.First <= stop);
            return stop < count ? [new RowRange(stop, stop)] : [];
        }
    }

    private static IEnumerable<RowRange> Singly(RowSet rows) => rows.Bits.ToArray().Select(row => new RowRange(row, row));
}
