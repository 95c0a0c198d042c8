using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// For a term whose balances the search for heaviest paths cannot take: a weaker and a stronger one, which follow each sum only
/// within a window. Negations are pushed inward, so they bound the whole term on both sides. A track for the stronger one is a
/// track for the term, and without one for the weaker there is none. The window doubles until the two agree.
/// </summary>
internal sealed class Approximations(SearchProblem problem)
{
    private const long FirstWidth = 2;

    private readonly Dictionary<Term, bool> _isDirect = [];
    private readonly Dictionary<Term, bool> _needsOneStretch = [];
    private readonly Dictionary<(Term, long, bool), Term> _cut = [];

    private TermTable Terms => problem.Terms;

    /// <summary>Whether a search for its tracks needs no approximation.</summary>
    public bool IsDirect(Term term)
    {
        if (!term.HasBalance)
            return true;
        if (!_isDirect.TryGetValue(term, out bool isDirect))
            isDirect = _isDirect[term] = BalanceSearches.Split(term, problem) is not null && NeighboursIn(term).All(IsDirect);
        return isDirect;
    }

    /// <summary>What a search finds for a term. It is a shortest track if the weaker term has none shorter.</summary>
    /// <exception cref="LimitReachedException">No window that is affordable settles it.</exception>
    public FoundTrack? Settle(Term term, Func<Term, int[]?> search)
    {
        (FoundTrack? found, bool isSettled) = (null, false);
        if (Converges(term))
            Widen();
        else
            problem.Budget.Attempt(problem.Tuning.BoundedSearchSteps, Widen);
        return isSettled || found is not null ? found : throw Undecided.Because(BalanceIn(term));

        void Widen()
        {
            for (long width = FirstWidth; width <= Limits.WeighedStates && !isSettled; width *= 2)
            {
                int[]? possible = search(Cut(term, width, isWeaker: true));
                if (possible is not null && search(Cut(term, width, isWeaker: false)) is { } certain)
                    found = new FoundTrack(certain, IsShortest: certain.Length == possible.Length);
                isSettled = possible is null || found?.IsShortest == true;
            }
        }
    }

    /// <summary>What is searched for under each outermost A and Ā that has a balance.</summary>
    private static IEnumerable<Term> NeighboursIn(Term term)
    {
        var seen = new HashSet<Term>();
        for (var pending = new Stack<Term>([term]); pending.TryPop(out Term? next);)
        {
            if (!next.HasBalance || !seen.Add(next))
                continue;
            if (next.IsNeighbour)
                yield return next.IsDual ? next.Operand.Negation : next.Operand;
            else
                Array.ForEach(next.Operands, pending.Push);
        }
    }

    /// <summary>
    /// Whether the two are bound to agree. With one balance on one stretch, a sum that crosses a wide enough window has gone
    /// round a gaining cycle, and going round it more often gives a true track.
    /// </summary>
    private bool Converges(Term term) => IsDirect(term) || (NeedsOneStretch(term) && NeighboursIn(term).All(Converges));

    private bool NeedsOneStretch(Term term)
    {
        DeepStack.Check();
        if (_needsOneStretch.TryGetValue(term, out bool needsOne))
            return needsOne;
        return _needsOneStretch[term] =
            !term.HasOwnBalance
            || term.Kind switch
            {
                TermKind.Box or TermKind.NegatedChop => false,
                TermKind.And or TermKind.Chop when term.Operands.Count(operand => operand.HasOwnBalance) > 1 => false,
                _ => term.Operands.All(NeedsOneStretch),
            };
    }

    private Inequality BalanceIn(Term term) =>
        term.Atom as Inequality
        ?? BalanceIn(
            Array.Find(term.Operands, operand => !Converges(operand)) ?? term.Operands.First(operand => operand.HasBalance)
        );

    private Term Cut(Term term, long width, bool isWeaker)
    {
        DeepStack.Check();
        if (!term.HasBalance || (term.IsNeighbour && IsDirect(term)))
            return term;
        if (term.IsDual)
            return Cut(term.Negation, width, !isWeaker).Negation;
        if (term.Atom is Inequality balance)
            return Terms.Atom(balance with { Window = new Window(width, IsGenerous: isWeaker) });
        return _cut.GetValueOrDefault((term, width, isWeaker))
            ?? (_cut[(term, width, isWeaker)] = Terms.With(term, operand => Cut(operand, width, isWeaker)));
    }
}
