using HsCheck.Automata;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The deterministic automata of a formula's <c>sofar</c> atoms, side by side. It never gets stuck, so it loses no run.
/// </summary>
internal sealed class SofarAutomaton : Automaton
{
    private const int Rejected = -1;

    private readonly Sofar[] _atoms;
    private readonly Automaton[] _parts;
    private readonly SequenceTable<int> _states = new();

    private SofarAutomaton(Sofar[] atoms, Automaton[] parts)
        : base(parts.Select(part => part.Colouring).Aggregate((one, other) => one.Meet(other)), parts[0].Effort)
    {
        (_atoms, _parts) = (atoms, parts);
        _states.Intern(new int[parts.Length]);
    }

    public override int StateCount => _states.Count;

    /// <summary>Null for a formula without <c>sofar</c>.</summary>
    public static SofarAutomaton? Of(Formula formula, Func<AutomataEngine> automata)
    {
        Sofar[] atoms = [.. formula.Nodes(intoAtoms: false).OfType<Sofar>()];
        if (atoms.Length == 0)
            return null;
        AutomataEngine engine = automata();
        Term[] terms = Array.ConvertAll(atoms, atom => engine.Problem.OnTracks(engine.Problem.Binder.Bind(atom.Operands[0])));
        return new SofarAutomaton(
            atoms,
            Array.ConvertAll(terms, Automaton (term) =>
                new SubsetAutomaton(engine.Scheduler.Compile(term, Direction.Forward), complement: false)
            )
        );
    }

    /// <summary>Whether an atom is true of the states that were read to come to this one.</summary>
    public bool Holds(Sofar atom, int state) =>
        Array.IndexOf(_atoms, atom) is var index
        && _states[state][index] is not Rejected and var inner
        && _parts[index].Accepts(inner);

    public override bool Accepts(int state) => false;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        int[] next = [.. _states[state]];
        for (int index = 0; index < next.Length; index++)
        {
            next[index] =
                next[index] != Rejected && _parts[index].Read(next[index], Colouring.Sample(colour)) is [var only]
                    ? only
                    : Rejected;
        }
        successors.Add(_states.Intern(next));
    }
}
