using HsCheck.Diagrams;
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
    private readonly Dictionary<Gate, Bdd> _gates = [];

    private TableauDiagrams(Tableau tableau, DiagramSpace space)
    {
        _kernel = space.Kernel;

        // A few bits at the top keep the model's sets apart and whole. Many must each be near what it reads.
        int[] anchors = new int[tableau.Bits.Count];
        for (int bit = 0; bit < anchors.Length; bit++)
        {
            anchors[bit] =
                anchors.Length <= space.Budget.Tuning.BitsAtTop
                    ? Kernel.AtTop
                    : AnchorOf(tableau.Bits[bit].Rule, tableau) ?? (bit == 0 ? Kernel.AtTop : anchors[bit - 1]);
        }
        _bits = space.TakeVariables(anchors);
        _atoms = [.. tableau.Atoms.Select(atom => atom.IsOnSteps ? Guess(atom.Diagram(), space) : atom.Diagram())];
    }

    /// <inheritdoc cref="TableauAutomaton.Multiply"/>
    public static (Product Pairs, Func<int, StateSet> WhereClear) Multiply(Tableau tableau, DiagramSpace space)
    {
        var encoding = new TableauDiagrams(tableau, space);
        (Kernel kernel, int[] bits) = (space.Kernel, encoding._bits);
        var watcher = new Watcher(kernel, bits, [.. tableau.Bits.Select(encoding.RuleOf)], encoding._guesses);
        HashSet<int> set = [.. bits.Where((_, bit) => tableau.Bits[bit].StartsSet)];
        var product = new DiagramProduct(
            space,
            watcher,
            space.Initial.Diagram() & kernel.Minterm([.. bits.Select(Slots.Now)], slot => set.Contains(Slots.VariableOf(slot)))
        );
        return (product, bit => product.SetOf(!kernel.Slot(Slots.Now(bits[bit]))));
    }

    /// <summary>The lowest variable of the atom that is nearest to a rule's top.</summary>
    private int? AnchorOf(Gate rule, Tableau tableau)
    {
        var pending = new Queue<Gate>([rule]);
        for (var seen = new HashSet<Gate>(); pending.TryDequeue(out Gate? gate);)
        {
            if (gate.Kind == GateKind.Atom && _kernel.Support(tableau.Atoms[gate.Index].Diagram()) is [_, ..] support)
                return support.Select(Slots.VariableOf).MaxBy(_kernel.PositionOf);
            foreach (Gate operand in gate.Operands.Where(seen.Add))
                pending.Enqueue(operand);
        }

        return null;
    }

    private Bdd RuleOf(TableauBit bit, int index) =>
        bit.Records is { } recorded ? Of(recorded) ^ _kernel.Slot(Slots.Next(_bits[index])) : Of(bit.Rule);

    private Bdd Guess(Bdd condition, DiagramSpace space)
    {
        _guesses.Add((space.TakeVariables([Kernel.AtTop])[0], condition));
        return _kernel.Slot(Slots.Now(_guesses[^1].Variable));
    }

    private Bdd Of(Gate gate)
    {
        if (_gates.TryGetValue(gate, out Bdd? known))
            return known;
        DeepStack.Check();
        return _gates[gate] = gate.Kind switch
        {
            GateKind.And => _kernel.All(gate.Operands.Select(Of)),
            GateKind.Or => _kernel.Any(gate.Operands.Select(Of)),
            GateKind.Not => !Of(gate.Operands[0]),
            GateKind.Atom => _atoms[gate.Index],
            GateKind.IsClear => !_kernel.Slot(Slots.Now(_bits[gate.Index])),
            GateKind.WillBeSet => _kernel.Slot(Slots.Next(_bits[gate.Index])),
        };
    }
}
