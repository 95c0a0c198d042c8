using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>The tracks of a term that is a disjunction of spines, and of a rest that some other search takes.</summary>
internal sealed class BalanceSearches(IEnumerable<ITrackSearch> searches) : ITrackSearch
{
    public StateSet Anchors => searches.Select(search => search.Anchors).Aggregate((one, other) => one | other);

    public int[]? Shortest() => searches.Select(search => search.Shortest()).OfType<int[]>().MinBy(track => track.Length);

    /// <summary>Null unless a term needs at most one of its own balances at a time, and that on one stretch.</summary>
    public static (List<Spine> Spines, Term Plain)? Split(Term term, Problem problem) =>
        Spine.Split(term, part => part.HasOwnBalance, problem.Terms, problem.Tuning.MostSpines) is { } split
        && split.Spines.TrueForAll(spine => spine.Pivot.Atom is Inequality { Weighting.Selections: [] })
            ? split
            : null;

    /// <summary>
    /// The search for a term with a balance of its own. Null if it has none, or it stands where this cannot help.
    /// </summary>
    public static BalanceSearches? Of(
        Term term,
        Direction reading,
        StateSet anchors,
        AutomataEngine engine,
        Func<Term, ITrackSearch> other
    ) =>
        term.HasOwnBalance && Split(term, engine.Problem) is var (spines, plain)
            ? new BalanceSearches(
                spines.Select(spine => (ITrackSearch)new BalanceSearch(engine, spine, reading, anchors)).Prepend(other(plain))
            )
            : null;

    /// <summary>
    /// The search for a term with a sum, or with selected values, that an automaton could follow, but only with many states. Null if it has none.
    /// </summary>
    public static BalanceSearch? ForLargeSum(Term term, Direction reading, StateSet anchors, AutomataEngine engine)
    {
        Term part = term.AsPart(reading).Part;
        (TermTable terms, long large) = (engine.Problem.Terms, engine.Problem.Tuning.LongDuration);
        Bounds lengths = terms.LengthsOf(part);

        // Beside a long bound on len, even a small count would multiply a long counter. Diagrams pay for each count anyway.
        long largeSum =
            engine.Problem is ListedProblem && lengths.Largest >= large
                ? Math.Min(large, engine.Problem.Tuning.StatesBesideDuration)
                : large;
        Term? pivot = Array.Find(part.Conjuncts, conjunct => conjunct.Atom switch
            {
                AtLeast(var counted, int count) => counted != terms.Everywhere
                    && count >= largeSum
                    && (!conjunct.IsDual || lengths.High is not null || lengths.Low >= large),
                Inequality { Window: null } sum
                    when (sum.MaxLength is null || lengths.High <= sum.MaxLength) && BalanceSearch.CanPick(conjunct) => Registers(
                    sum
                ) >= largeSum,
                _ => false,
            });
        return pivot is null ? null : new BalanceSearch(engine, Around(term), reading, anchors);

        // About the number of states that its automaton would have, apart from any length.
        static double Registers(Inequality sum) =>
            sum.Weighting.Selections.Aggregate(
                sum.MaxLength is { } most ? Math.Max(1.0, (double)most * sum.Weighting.Weights.Greatest)
                    : sum.Weighting.Weights.Greatest == 0 ? 1
                    : Math.Max(1.0, (double)sum.Threshold - sum.Weighting.LeastSelected),
                (states, selection) => states * selection.Values.All.Count
            );

        Spine Around(Term outer) =>
            outer == part
                ? new Spine(terms.And(part.Conjuncts.Except([pivot!])), pivot!)
                : new Spine(terms.True, pivot!, (outer.Relation, Around(outer.Operand)));
    }
}
