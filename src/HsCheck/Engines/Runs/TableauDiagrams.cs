using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Engines.Tableaux;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

namespace HsCheck.Engines.Runs;

/// <summary>A tableau for diagrams: a variable for each bit, and a conjunct for each rule.</summary>
internal sealed class TableauDiagrams
{
    private readonly Kernel _kernel;
    private readonly int[] _bits;
    private readonly Bdd[] _atoms;
    private readonly List<(int Variable, Bdd Condition)> _guesses = [];
    private readonly Dictionary<Rule, Bdd> _rules = [];

    private TableauDiagrams(Tableau<StateSet> tableau, DiagramSpace space)
    {
        _kernel = space.Kernel;

        // A few bits at the top keep the model's sets apart and whole. Many must each be near what it reads.
        int[] anchors = new int[tableau.Bits.Count];
        for (int bit = 0; bit < anchors.Length; bit++)
        {
            anchors[bit] =
                anchors.Length <= space.Budget.Tuning.BitsAtTop
                    ? Kernel.AtTop
                    : AnchorOf(tableau.Bits[bit].Constraint, tableau) ?? (bit == 0 ? Kernel.AtTop : anchors[bit - 1]);
        }
        _bits = space.TakeVariables(anchors);
        _atoms = [.. tableau.Atoms.Select(atom => atom.IsOnSteps ? Guess(atom.Diagram(), space) : atom.Diagram())];
    }

    /// <inheritdoc cref="TableauAutomaton.Multiply"/>
    public static (Product Pairs, Func<int, StateSet> WhereClear) Multiply(Tableau<StateSet> tableau, DiagramSpace space)
    {
        var encoding = new TableauDiagrams(tableau, space);
        (Kernel kernel, int[] bits) = (space.Kernel, encoding._bits);
        var monitor = new SymbolicMonitor(kernel, bits, [.. tableau.Bits.Select(encoding.RuleOf)], encoding._guesses);
        HashSet<int> set = [.. bits.Where((_, bit) => tableau.Bits[bit].StartsSet)];
        var product = new DiagramProduct(
            space,
            monitor,
            space.Initial.Diagram() & kernel.Minterm([.. bits.Select(Slots.Now)], slot => set.Contains(Slots.VariableOf(slot)))
        );
        return (product, bit => product.SetOf(!kernel.Slot(Slots.Now(bits[bit]))));
    }

    /// <summary>The lowest variable of the atom that is nearest to a rule's top.</summary>
    private int? AnchorOf(Rule top, Tableau<StateSet> tableau)
    {
        var pending = new Queue<Rule>([top]);
        for (var seen = new HashSet<Rule>(); pending.TryDequeue(out Rule? rule);)
        {
            if (rule.Kind == RuleKind.Atom && _kernel.Support(tableau.Atoms[rule.Index].Diagram()) is [_, ..] support)
                return support.Select(Slots.VariableOf).MaxBy(_kernel.PositionOf);
            foreach (Rule operand in rule.Operands.Where(seen.Add))
                pending.Enqueue(operand);
        }

        return null;
    }

    private Bdd RuleOf(TableauBit bit, int index) =>
        bit.Records is { } recorded ? Of(recorded) ^ _kernel.Slot(Slots.Next(_bits[index])) : Of(bit.Constraint);

    private Bdd Guess(Bdd condition, DiagramSpace space)
    {
        _guesses.Add((space.TakeVariables([Kernel.AtTop])[0], condition));
        return _kernel.Slot(Slots.Now(_guesses[^1].Variable));
    }

    private Bdd Of(Rule rule)
    {
        if (_rules.TryGetValue(rule, out Bdd? known))
            return known;
        DeepStack.Check();
        return _rules[rule] = rule.Kind switch
        {
            RuleKind.And => _kernel.All(rule.Operands.Select(Of)),
            RuleKind.Or => _kernel.Any(rule.Operands.Select(Of)),
            RuleKind.Not => !Of(rule.Operands[0]),
            RuleKind.Atom => _atoms[rule.Index],
            RuleKind.IsClear => !_kernel.Slot(Slots.Now(_bits[rule.Index])),
            RuleKind.WillBeSet => _kernel.Slot(Slots.Next(_bits[rule.Index])),
        };
    }
}
