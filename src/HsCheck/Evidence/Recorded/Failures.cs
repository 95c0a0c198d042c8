using HsCheck.Engines.Recorded;
using HsCheck.Engines.Runs;
using HsCheck.Logic;

namespace HsCheck.Evidence.Recorded;

/// <summary>Where in a recording a violated formula fails.</summary>
/// <param name="First">The stretch that the counterexample is about.</param>
/// <param name="All">All that fail, with those that touch or overlap joined.</param>
internal sealed record Failures(RowRange First, List<RowRange> All)
{
    /// <summary>
    /// Under a leading box or G, it is the operand that fails. Otherwise each failure is an initial stretch, known by its end.
    /// </summary>
    public static Failures Of(Formula formula, RowRange counterexample, RecordingEngine engine)
    {
        int count = engine.Compiler.Recording.Count;
        List<RowRange> parts =
        [
            .. Conjuncts(new Claim(formula, true))
                .SelectMany(claim => formula.Language == Language.Hs ? InHs(claim) : InLtl(claim))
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

        IEnumerable<RowRange> InLtl(Claim claim) =>
            claim.Always is { } body ? Singly(engine.Ltl.Where(body.Formula, !body.Value))
            : engine.Ltl.Where(claim.Formula, !claim.Value).Contains(0) ? [new RowRange(0, 0)]
            : [];
    }

    /// <summary>Claims that together say the same, and of which none is a conjunction.</summary>
    public static IEnumerable<Claim> Conjuncts(Claim whole)
    {
        var seen = new HashSet<Claim>();
        for (var pending = new Stack<Claim>([whole]); pending.TryPop(out Claim claim);)
        {
            if (!seen.Add(claim))
                continue;
            if (claim.Formula is Not or Stated or Chain { Connective: not Connective.Iff } && !claim.OneDecides)
                Array.ForEach([.. Enumerable.Reverse(claim.Operands())], pending.Push);
            else
                yield return claim;
        }
    }

    private static IEnumerable<RowRange> Singly(RowSet rows) => rows.Bits.ToArray().Select(row => new RowRange(row, row));
}
