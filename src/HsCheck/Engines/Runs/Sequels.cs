using HsCheck.Engines.Refining;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>One way for a term to be true on a run.</summary>
/// <param name="Term">What the track must satisfy, in branching time.</param>
/// <param name="Follow">Goes on from such a track until every run that begins so makes the term true.</param>
internal sealed record Sequel(Term Term, Func<Walk, Walk> Follow);

/// <summary>
/// Where a term asks only one thing of the future at a time, and that by A from the end of its track, "on some run" can be moved in
/// to that modality. A diamond is then the branching one, and a box a set of states. Nothing is guessed, and bounds stay distances.
/// </summary>
internal sealed class Sequels(Refinement refined)
{
    private readonly TermTable _terms = refined.Engine.Problem.Terms;

    /// <summary>
    /// The parts of a term that are not of this kind. Of several conjuncts, the one with the longest bound is spared.
    /// </summary>
    public static IEnumerable<Term> PartsToSettle(Refinement refined, Term whole)
    {
        var seen = new HashSet<Term>();
        for (var pending = new Stack<Term>([whole]); pending.TryPop(out Term? term);)
        {
            if (!seen.Add(term))
                continue;
            Term[] ahead = Array.FindAll(term.Operands, operand => refined.OpenIn(operand, RelationSet.Future) is not null);
            Term[]? spared = term switch
            {
                { Kind: TermKind.Or } or { Kind: TermKind.Diamond, Relation: Relation.A or Relation.E } => term.Operands,
                { Kind: TermKind.And } => [.. ahead.OrderByDescending(LongestBound).Take(1)],
                { Kind: TermKind.Chop } when term.Operands[0] != term.Operands[1] => term.Operands[1..],
                { Kind: TermKind.Box, Relation: Relation.A } => [],
                _ => null,
            };
            foreach (Term part in spared is null ? [term] : term.Operands.Except(spared))
                yield return part;
            Array.ForEach(spared ?? [], pending.Push);
        }
    }

    /// <summary>The ways of a term whose other parts are settled: one for each thing that it may ask of the future.</summary>
    public IEnumerable<Sequel> Of(Term term)
    {
        DeepStack.Check();
        Term[] claims = [.. ClaimsIn(term)];
        return claims.Length == 0
            ? [new Sequel(term, walk => walk)]
            : from claim in claims
              from own in claim.IsDual ? [OfBox(claim)] : Of(claim.Operand).Select(OfDiamond)
              select own with
              {
                  Term = Replaced(term, claim, own.Term, []),
              };
    }

    private static int LongestBound(Term term)
    {
        (int longest, var seen) = (0, new HashSet<Term>());
        for (var pending = new Stack<Term>([term]); pending.TryPop(out Term? next);)
        {
            longest = Math.Max(longest, (next.Atom as AtLeast)?.Count ?? 0);
            Array.ForEach(seen.Add(next) ? next.Operands : [], pending.Push);
        }

        return longest;
    }

    private bool LooksAhead(Term term) => refined.OpenIn(term, RelationSet.Future) is not null;

    private IEnumerable<Term> ClaimsIn(Term whole)
    {
        var seen = new HashSet<Term>();
        for (var pending = new Stack<Term>([whole]); pending.TryPop(out Term? term);)
        {
            if (!LooksAhead(term) || !seen.Add(term))
                continue;
            if (term.IsNeighbour)
                yield return term;
            else
                Array.ForEach(term.Operands, pending.Push);
        }
    }

    /// <summary>The term with one claim replaced, and the others false.</summary>
    private Term Replaced(Term term, Term claim, Term replacement, Dictionary<Term, Term> known)
    {
        DeepStack.Check();
        if (!LooksAhead(term))
            return term;
        if (term.IsNeighbour)
            return term == claim ? replacement : _terms.False;
        return known.GetValueOrDefault(term)
            ?? (known[term] = _terms.With(term, operand => Replaced(operand, claim, replacement, known)));
    }

    // In both kinds, a track that ends where the claim is false satisfies its term without the claim.
    private Sequel OfDiamond(Sequel operand) =>
        new(_terms.Diamond(Relation.A, operand.Term), walk =>
            refined.Engine.Find(operand.Term, refined.Space.Only(walk.States[^1])) is { } found
                ? operand.Follow(walk.Then(Walk.Along(refined.Space, found.States)))
                : walk
        );

    private Sequel OfBox(Term box)
    {
        var avoiding = new Avoidance(refined, box.Operand.Negation);
        return new Sequel(
            avoiding.States.IsEmpty
                ? _terms.False
                : _terms.Atom(new AtEnd(_terms.Proposition(avoiding.States), Direction.Backward)),
            walk => avoiding.States.Contains(walk.States[^1]) ? walk.Then(avoiding.From(walk.States[^1])) : walk
        );
    }
}
