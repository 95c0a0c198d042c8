using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Diagrams;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Letters;

/// <summary>
/// Sets of letters as decision diagrams, with a variable for each letter. They are a rival to searching the sets one by one:
/// either can be exponentially better, so a search that has gone on for long gives them turns: a result for every so many of
/// its own steps.
/// </summary>
internal sealed class LetterDiagrams(ListedProblem problem, int stepsPerResult)
{
    private readonly Dictionary<Term, Bdd> _diagrams = [];
    private long _turn = problem.Tuning.StepsBeforeLetterDiagrams;
    private long _dueAt = problem.Budget.Steps + problem.Tuning.StepsBeforeLetterDiagrams;

    public Kernel Kernel
    {
        get
        {
            if (field is not null)
                return field;
            field = new Kernel(problem.Budget);
            field.AddVariables(problem.Terms.Propositions.Count);
            return field;
        }
    }

    /// <summary>Whether it is their turn. They keep a diagram for each state, so in a large model it never is.</summary>
    public bool IsDue => problem.Budget.Steps >= _dueAt && problem.StateCount <= problem.Tuning.StatesForLetterDiagrams;

    /// <summary>
    /// Gives some work a turn, and tells whether it finished. Diagrams that have outgrown their share of memory get no more.
    /// </summary>
    public bool TakeTurn(Action work)
    {
        _dueAt = long.MaxValue;
        bool isDone;
        long mostNodes = (long)(problem.Tuning.LetterDiagramShare * problem.Budget.MaxBytes) / Kernel.BytesPerNode;
        long allowance = Math.Min(_turn / stepsPerResult, mostNodes - Kernel.NodeCount);
        using (Kernel.OpenScope())
            isDone = allowance >= 0 && Kernel.Attempt(allowance, work);
        _dueAt = problem.Budget.Steps + _turn;
        _turn = isDone ? _turn : (2 * _turn) + 1;
        return isDone;
    }

    /// <summary>A propositional term, with a part for each of its operands.</summary>
    public Junction Of(Term term) =>
        term.Operands.Length == 0
            ? Junction.Of(DiagramOf(term))
            : new Junction(Kernel, !term.IsDual, term.Operands.Select(DiagramOf));

    /// <summary>That some letters hold, and some others do not.</summary>
    public Bdd Exactly(BitSet holding, BitSet lacking) =>
        Kernel.Minterm([.. (holding | lacking).ToArray().Select(Slots.Now)], slot => holding.Contains(Slots.VariableOf(slot)));

    public ulong[] ValuationOf(BitSet letters)
    {
        ulong[] valuation = Kernel.NewValuation();
        foreach (int letter in letters)
            valuation.Set(Slots.Now(letter), true);
        return valuation;
    }

    private Bdd DiagramOf(Term term)
    {
        if (term.IsDual)
            return !DiagramOf(term.Negation);
        if (_diagrams.TryGetValue(term, out Bdd? known))
            return known;
        DeepStack.Check();
        return _diagrams[term] = Kernel.Lasting.Keep(
            term.Atom is Throughout(var letter) ? Kernel.Slot(Slots.Now(letter.Id)) : Kernel.All(term.Operands.Select(DiagramOf))
        );
    }
}
