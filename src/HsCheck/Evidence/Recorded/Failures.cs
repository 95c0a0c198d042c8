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
    // Each takes an explanation, and a chart has fewer pixels.
    private const int MostExtended = 2_000;

    /// <summary>
    /// For a chart, each failure with all the rows that make it one: a request, and the time in which its answer does not come.
    /// </summary>
    public List<RowRange> Extents { get; private init; } = All;

    public RowRange FirstExtent { get; private init; } = First;

    /// <summary>
    /// Under a leading box or G, it is the operand that fails. Otherwise each failure is an initial stretch, known by its end.
    /// </summary>
    /// <param name="property">The property.</param>
    /// <param name="counterexample">Its counterexample.</param>
    /// <param name="engine">The engine.</param>
    /// <param name="explain">Explains a formula on a stretch or at a row; null if there will be no chart.</param>
    public static Failures Of(
        Property property,
        RowRange counterexample,
        RecordingEngine engine,
        Func<Formula, RowRange, Explanation>? explain
    )
    {
        int count = engine.Compiler.Recording.Count;
        (RowRange Rows, Formula? Failing)[] parts =
        [
            .. property
                .Conjuncts.SelectMany(claim => property.Language == Language.Hs ? InHs(claim) : InLtl(claim))
                .OrderBy(part => part.Rows.First)
                .DefaultIfEmpty((counterexample, null)),
        ];
        (RowRange Rows, Formula? Failing) first = parts.MinBy(part => (part.Rows.Last, -part.Rows.First));
        var failures = new Failures(first.Rows, Joined(parts.Select(part => part.Rows)));
        return explain is null
            ? failures
            : failures with
            {
                FirstExtent = Extent(first),
                Extents = Joined(
                    parts.Select((part, index) => index < MostExtended ? Extent(part) : part.Rows).OrderBy(part => part.First)
                ),
            };

        RowRange Extent((RowRange Rows, Formula? Failing) part)
        {
            IEnumerable<Explanation> nodes = part.Failing is null
                ? []
                : explain!(part.Failing, part.Rows).Flatten().Select(entry => entry.Node);
            int[] rows =
            [
                part.Rows.First,
                part.Rows.Last,
                .. nodes.SelectMany(node =>
                    new[]
                    {
                        node.Start,
                        node.Start + node.Track.Count - 1,
                        node.Value ? node.Start : node.Remark?.Horizon ?? node.Start,
                    }
                ),
            ];
            return new RowRange(rows.Min(), rows.Max());
        }

        IEnumerable<(RowRange Rows, Formula? Failing)> InHs(Claim claim)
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
            {
                return With(
                    claim.Formula.Operands[0],
                    engine.Minimal(engine.Compiler.Tracks(claim.Formula.Operands[0], !claim.Value), rows)
                );
            }

            if (claim is { Value: true, Formula: Letter or StateTest { Scope: Scope.Every } })
                return With(null, Singly(engine.Compiler.Expressions.Where(claim.Formula).Complement));
            Stretches failing = engine.Compiler.Tracks(claim.Formula, !claim.Value);
            return With(null, Singly(RowSet.Where(count, row => failing.Has(0, row))));
        }

        IEnumerable<(RowRange Rows, Formula? Failing)> InLtl(Claim claim)
        {
            if (engine.Ltl.Holds(claim.Formula, engine.Ltl.Start) == claim.Value)
                return [];
            RowRange[] later = claim.Formula is Temporal { IsPast: false } temporal ? [.. Later(claim, temporal)] : [];
            return later is [] ? With(claim.Formula, [new RowRange(0, 0)]) : With(claim.Boxed?.Formula, later);
        }

        // A denied until fails in each row that meets it, and one that is claimed where its left side is lost or its time is up.
        IEnumerable<RowRange> Later(Claim claim, Temporal temporal)
        {
            UntilSearch search = engine.Ltl.Search(temporal, engine.Ltl.Start);
            Int128 stop = Int128.Min(search.Stop, search.High);
            IEnumerable<int> rows =
                claim.Value == temporal.IsDual ? engine.Ltl.RowsMeeting(temporal, search.Low, stop)
                : stop <= search.End ? [search.At(stop).Row]
                : [];
            return rows.Select(row => new RowRange(row, row));
        }
    }

    private static IEnumerable<(RowRange Rows, Formula? Failing)> With(Formula? failing, IEnumerable<RowRange> parts) =>
        parts.Select(rows => (rows, failing));

    private static List<RowRange> Joined(IEnumerable<RowRange> ordered)
    {
        var joined = new List<RowRange>();
        foreach (RowRange part in ordered)
        {
            if (joined is [.., var before] && part.First <= before.Last + 1)
                joined[^1] = before with { Last = Math.Max(before.Last, part.Last) };
            else
                joined.Add(part);
        }

        return joined;
    }

    private static IEnumerable<RowRange> Singly(RowSet rows) => rows.Bits.ToArray().Select(row => new RowRange(row, row));
}
