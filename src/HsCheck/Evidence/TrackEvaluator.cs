using System.Diagnostics;
using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>A stretch of a track.</summary>
internal readonly record struct Stretch(int Start, int Length)
{
    /// <summary>Its prefix (for B) or its suffix (for E) of a length.</summary>
    public Stretch Part(Relation relation, int length) => new(relation == Relation.B ? Start : Start + Length - length, length);
}

/// <summary>
/// Evaluates terms on the stretches of one track. Atoms, connectives, B and E follow their definitions, independently
/// of the engines; the modalities that leave the track ask an oracle. It serves <c>eval</c>, replay and explanations.
/// </summary>
internal sealed class TrackEvaluator(Problem problem, IEngines engines, int[] states)
{
    private readonly Dictionary<Proposition, int[]> _runningCounts = [];
    private readonly Dictionary<(Term, Stretch), int> _memo = [];

    public int[] States => states;

    public Stretch Whole => new(0, states.Length);

    public ReadOnlyMemory<int> this[Stretch stretch] => states.AsMemory(stretch.Start, stretch.Length);

    public bool Holds(Term term, Stretch stretch)
    {
        problem.Budget.Spend(4);
        DeepStack.Check();
        return term.Kind switch
        {
            TermKind.True => true,
            TermKind.Atom => Holds(term, term.Atom!, stretch),
            TermKind.Diamond when term.IsNeighbour => engines.OracleFor(term).Holds(term, this[stretch]),
            TermKind.And or TermKind.Diamond => Remembered(term, stretch) != 0,
            TermKind.False or TermKind.NegatedAtom or TermKind.Or or TermKind.Box => !Holds(term.Negation, stretch),
        };
    }

    /// <summary>The shortest proper prefix or suffix that witnesses a diamond over B or E, which must hold.</summary>
    public Stretch Part(Term diamond, Stretch stretch) => stretch.Part(diamond.Relation, Remembered(diamond, stretch));

    /// <summary>How many states a pattern can read before it is stuck, and whether it matches the whole stretch.</summary>
    public (int Read, bool Matches) Match(PatternGraph pattern, Stretch stretch)
    {
        int[] nodes = [pattern.Start];
        int read = 0;
        while (read < stretch.Length && (nodes = pattern.Read(nodes, states[stretch.Start + read], problem.Budget)).Length > 0)
            read++;
        return (read, pattern.Accepts(nodes, problem.Budget));
    }

    private bool Holds(Term term, TrackAtom atom, Stretch stretch) =>
        atom switch
        {
            Throughout(var letter) => Count(letter, stretch) == stretch.Length,
            AtLeast(var counted, int count) => Count(counted, stretch) >= count,
            AtEnd(var test, var startOf) => test.States.Contains(this[stretch].Span[startOf == Direction.Forward ? 0 : ^1]),
            Matches => Remembered(term, stretch) != 0,
            _ => throw new UnreachableException(),
        };

    private int Count(Proposition proposition, Stretch stretch)
    {
        if (!_runningCounts.TryGetValue(proposition, out int[]? counts))
        {
            counts = _runningCounts[proposition] = problem.Budget.Allocate<int>(states.Length + 1);
            for (int i = 0; i < states.Length; i++)
                counts[i + 1] = counts[i] + (proposition.States.Contains(states[i]) ? 1 : 0);
            problem.Budget.Spend(states.Length);
        }

        return counts[stretch.Start + stretch.Length] - counts[stretch.Start];
    }

    /// <summary>0 if the term is false. Otherwise 1, or for B and E the length of the shortest witness.</summary>
    private int Remembered(Term term, Stretch stretch)
    {
        if (_memo.TryGetValue((term, stretch), out int value))
            return value;
        if (term.Kind == TermKind.Diamond && term.Relation.IsIn(RelationSet.Parts))
            value = ShortestPart(term, stretch);
        else if (term.Kind == TermKind.Diamond)
            value = engines.OracleFor(term).Holds(term, this[stretch]) ? 1 : 0;
        else if (term.Atom is Matches pattern)
            value = Match(pattern.Forward, stretch).Matches ? 1 : 0;
        else
            value = term.Operands.All(conjunct => Holds(conjunct, stretch)) ? 1 : 0;
        if (_memo.Count >= problem.Tuning.Remembered)
            _memo.Clear();
        return _memo[(term, stretch)] = value;
    }

    private int ShortestPart(Term diamond, Stretch stretch)
    {
        if (stretch.Length <= problem.MinLength)
            return 0;
        if (stretch.Length <= problem.Tuning.ShortTrack)
        {
            Stretch longest = stretch.Part(diamond.Relation, stretch.Length - 1);
            return Remembered(diamond, longest) is > 0 and var shorter ? shorter
                : Holds(diamond.Operand, longest) ? longest.Length
                : 0;
        }

        if (diamond.Operand.TrackRelations != RelationSet.None || diamond.Operand.HasExtendedAtom)
            return engines.ShortestPart(diamond, this[stretch]) ?? 0;
        return Enumerable
            .Range(problem.MinLength, stretch.Length - problem.MinLength)
            .FirstOrDefault(length => Holds(diamond.Operand, stretch.Part(diamond.Relation, length)));
    }
}
