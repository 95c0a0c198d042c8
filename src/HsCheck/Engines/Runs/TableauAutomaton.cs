using HsCheck.Automata;
using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Engines.Tableaux;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Engines.Runs;

/// <summary>
/// A tableau for listed states. Its states are sets of bits, and a step leads only to the least sets that satisfy all rules:
/// a run that is accepted with more burdens is accepted with fewer.
/// </summary>
internal sealed class TableauAutomaton : Automaton
{
    private static readonly List<int[]> Impossible = [];
    private static readonly List<int[]> Free = Only([]);

    private readonly Tableau<StateSet> _tableau;
    private readonly Rule _allRules;
    private readonly SequenceTable<int> _states = new();
    private readonly Dictionary<Rule, List<int[]>> _least = [];

    private TableauAutomaton(Tableau<StateSet> tableau, Colouring colouring, Budget budget)
        : base(colouring, new Effort(budget))
    {
        (_tableau, _allRules) = (tableau, new Rule(RuleKind.And, [.. tableau.Bits.Select(bit => bit.Constraint)]));
        _states.Intern([.. Enumerable.Range(0, tableau.Bits.Count).Where(bit => tableau.Bits[bit].StartsSet)]);
    }

    public override int StateCount => _states.Count;

    /// <summary>The product with a space, and for a bit the pairs where it is clear.</summary>
    public static (Product Pairs, Func<int, StateSet> WhereClear) Multiply(Tableau<StateSet> tableau, ListedSpace space)
    {
        var automaton = new TableauAutomaton(
            tableau,
            ListedColouring.Uniform(space.Graph.StateCount, space.Budget).Split(tableau.Atoms),
            space.Budget
        );
        var product = new ListedProduct(space.Graph, space.Initial.Bits(), [Start], automaton.Read, space.Budget);
        return (product, bit => product.Where((state, _) => !automaton._states[state].Contains(bit)));
    }

    public override bool Accepts(int state) => false;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        _least.Clear();
        foreach (int[] bits in Least(_allRules, new Position([.. _states[state]], Colouring.Sample(colour))))
            successors.Add(_states.Intern(bits));
    }

    private static List<int[]> Only(int[] bits) => [bits];

    /// <summary>The least sets of bits after the step that make a rule true, each in order.</summary>
    private List<int[]> Least(Rule rule, Position at)
    {
        if (_least.TryGetValue(rule, out List<int[]>? known))
            return known;
        DeepStack.Check();
        Effort.Budget.Spend();
        return rule.Kind switch
        {
            RuleKind.WillBeSet => Only([rule.Index]),
            RuleKind.Atom => _tableau.Atoms[rule.Index].Contains(at.ModelState) ? Free : Impossible,
            RuleKind.IsClear => at.SetBits.Contains(rule.Index) ? Impossible : Free,
            RuleKind.Not => Least(rule.Operands[0], at) is [] ? Free : Impossible,
            RuleKind.Or => _least[rule] = ForAny(rule.Operands, at),
            RuleKind.And => _least[rule] = ForAll(rule.Operands, at),
        };
    }

    private List<int[]> ForAny(Rule[] rules, Position at)
    {
        List<int[]> sets = Impossible;
        foreach (Rule rule in rules)
        {
            List<int[]> more = Least(rule, at);
            if (more is [[]])
                return Free;
            sets = sets is [] ? more : more is [] ? sets : Minimal(sets.Concat(more));
        }

        return sets;
    }

    /// <summary>Most rules leave no choice. Their bits are gathered first, which keeps a long bound cheap.</summary>
    private List<int[]> ForAll(Rule[] rules, Position at)
    {
        (List<int> forced, List<List<int[]>> choices) = ([], []);
        foreach (Rule rule in rules)
        {
            List<int[]> more = Least(rule, at);
            if (more is [])
                return Impossible;
            if (more is [var only])
                forced.AddRange(only);
            else
                choices.Add(more);
        }

        return choices.Aggregate(
            forced is [] ? Free : Only([.. forced.Distinct().Order()]),
            (sets, more) => Minimal(sets.SelectMany(one => more.Select(other => one.Union(other).Order().ToArray())))
        );
    }

    private List<int[]> Minimal(IEnumerable<int[]> sets)
    {
        var kept = new List<int[]>();
        foreach (int[] set in sets.OrderBy(set => set.Length))
        {
            Effort.Budget.Spend(4 * (1 + kept.Count));
            if (!kept.Exists(smaller => Array.TrueForAll(smaller, bit => Array.BinarySearch(set, bit) >= 0)))
                kept.Add(set);
        }

        return kept;
    }

    /// <summary>What a rule sees before a step.</summary>
    private readonly record struct Position(HashSet<int> SetBits, int ModelState);
}
