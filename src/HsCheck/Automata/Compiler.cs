using System.Diagnostics;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>
/// Builds the automaton of a term, bottom-up, for reading in one direction. Conjunction, disjunction and every diamond
/// keep nondeterminism; only a box needs a subset construction. What an automaton says of a sequence that is no track
/// does not matter, so each modality itself asks its operand to be long enough.
/// </summary>
/// <param name="problem">The terms.</param>
/// <param name="uniform">Gives the colouring with one colour.</param>
/// <param name="searches">Needed only for the terms that look out of their track.</param>
/// <param name="reading">The direction of reading.</param>
/// <param name="effort">The count of work that all automata share.</param>
internal sealed class Compiler(Problem problem, Func<Colouring> uniform, ISearches? searches, Direction reading, Effort effort)
{
    private readonly Shrinker _shrinker = new(problem.Tuning);
    private readonly Dictionary<Term, Automaton> _automata = [];
    private readonly Dictionary<(Automaton, Automaton), Automaton> _chops = [];
    private readonly Dictionary<(Term, bool), double> _risks = [];

    public Automaton Compile(Term term)
    {
        if (_automata.TryGetValue(term, out Automaton? automaton))
            return automaton;
        DeepStack.Check();
        return _automata[term] = term.Kind switch
        {
            TermKind.True => _shrinker.Shrink(new CounterAutomaton(uniform(), problem.Space.All, 0, effort)),
            TermKind.Atom => _shrinker.Shrink(AtomAutomaton(term.Atom!)),
            TermKind.And or TermKind.Or => Join(term),
            TermKind.Diamond => Diamond(term),
            TermKind.Chop => Chop(term),
            TermKind.False or TermKind.NegatedAtom or TermKind.Box or TermKind.NegatedChop => Shrunk(
                inner => new SubsetAutomaton(inner, complement: true),
                Compile(term.Negation)
            ),
        };
    }

    /// <summary>A rough measure of the guessing that this direction needs: E and Ē guess where a track starts.</summary>
    public double Risk(Term term, bool isUnderBox = false)
    {
        if (term.TrackRelations == RelationSet.None)
            return 0;
        if (_risks.TryGetValue((term, isUnderBox), out double risk))
            return risk;
        DeepStack.Check();
        bool isBoxed = isUnderBox || term.Kind is TermKind.Box or TermKind.NegatedChop;
        bool guesses = term.Kind is TermKind.Diamond or TermKind.Box && reading.See(term.Relation) is Relation.E or Relation.EBar;
        int weight = isBoxed ? problem.Tuning.BoxedGuess : 1;
        double below = term.Operands.Sum(operand => Risk(operand, isBoxed));
        return _risks[(term, isUnderBox)] = (guesses ? weight : 0) + below;
    }

    private Automaton Shrunk(Func<Automaton, Automaton> build, Automaton inner) =>
        _shrinker.Shrink(build(inner), inner.IsComplete);

    private Automaton Fold(ReadOnlySpan<Automaton> parts, bool isConjunction)
    {
        if (parts.Length == 1)
            return parts[0];
        Automaton left = Fold(parts[..(parts.Length / 2)], isConjunction),
            right = Fold(parts[(parts.Length / 2)..], isConjunction);
        return _shrinker.Shrink(
            isConjunction ? new ProductAutomaton(left, right) : new UnionAutomaton(left, right),
            left.IsComplete && right.IsComplete
        );
    }

    private Automaton AtomAutomaton(TrackAtom atom) =>
        atom switch
        {
            Throughout(var letter) => new ThroughoutAutomaton(uniform(), letter.States, effort),
            AtEnd(var test, var startOf) => new EndAutomaton(uniform(), test.States, atFirst: startOf == reading, effort),
            AtLeast(var counted, int count) => new CounterAutomaton(uniform(), counted.States, count, effort),
            Inequality { IsBalance: true } balance => throw Undecided.Because(balance),
            Inequality inequality => new InequalityAutomaton(uniform(), inequality, reading, effort),
            Matches(var forward, var backward) => new PatternAutomaton(
                uniform(),
                reading == Direction.Forward ? forward : backward,
                effort
            ),
            _ => throw new UnreachableException(),
        };

    /// <summary>⟨E⟩f ∨ ⟨E⟩g is ⟨E⟩(f ∨ g), with one guess in place of two, and so for boxes under a conjunction.</summary>
    private Automaton Join(Term term)
    {
        bool isConjunction = term.Kind == TermKind.And;
        Relation suffix = reading.See(Relation.E);
        Term[] operands = (isConjunction ? term.Negation : term).Operands;
        ILookup<bool, Term> guessing = operands.ToLookup(operand =>
            operand.Kind == TermKind.Diamond && operand.Relation == suffix
        );
        if (guessing[true].Count() > 1)
        {
            operands =
            [
                .. guessing[false],
                problem.Terms.Diamond(suffix, problem.Terms.Or(guessing[true].Select(diamond => diamond.Operand))),
            ];
        }

        return Fold(Array.ConvertAll(operands, operand => Compile(isConjunction ? operand.Negation : operand)), isConjunction);
    }

    /// <summary>Chop is associative, so a long chain is joined by halves, and no part is copied more than a few times.</summary>
    private Automaton Chop(Term chop)
    {
        (List<Term> before, List<Term> after) = ([], []);
        for (
            ;
            chop.Operands.Count(part => part.Kind == TermKind.Chop) == 1;
            chop = chop.Operands.First(part => part.Kind == TermKind.Chop)
        )
        {
            (chop.Operands[0].Kind == TermKind.Chop ? after : before).Add(
                chop.Operands.First(part => part.Kind != TermKind.Chop)
            );
        }

        return Chopped([
            .. before.Concat(chop.Operands).Concat(Enumerable.Reverse(after)).Select(part => Compile(problem.OnTracks(part))),
        ]);
    }

    /// <summary>Reading backwards, the later parts come first.</summary>
    private Automaton Chopped(ReadOnlySpan<Automaton> parts)
    {
        if (parts is [var only])
            return only;
        (Automaton earlier, Automaton later) = (Chopped(parts[..(parts.Length / 2)]), Chopped(parts[(parts.Length / 2)..]));
        return _chops.GetValueOrDefault((earlier, later))
            ?? (
                _chops[(earlier, later)] = _shrinker.Shrink(
                    reading == Direction.Forward ? new ChopAutomaton(earlier, later) : new ChopAutomaton(later, earlier),
                    earlier.IsComplete && later.IsComplete
                )
            );
    }

    private Automaton Diamond(Term diamond)
    {
        Relation seen = reading.See(diamond.Relation);
        if (diamond.IsNeighbour)
        {
            return _shrinker.Shrink(
                new EndAutomaton(uniform(), searches!.Neighbours(diamond), atFirst: seen == Relation.ABar, effort)
            );
        }
        if (seen == Relation.BBar)
            return Shrunk(inner => RightExtensionAutomaton.Of(searches!, reading, inner), Compile(diamond.Operand));
        if (seen == Relation.EBar)
            return Shrunk(inner => LeftExtensionAutomaton.Of(searches!, reading, inner), Compile(diamond.Operand));

        (int before, int after, Term part) = diamond.AsPart(reading);
        return Shrunk(inner => new PartAutomaton(inner, before, after), Compile(problem.OnTracks(part)));
    }
}
