using HsCheck.Automata;
using HsCheck.Engines.Refining;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The deterministic automata of a formula's <c>sofar</c> atoms, on the refinement that gives them their meaning.
/// </summary>
internal sealed class SofarMonitor
{
    private readonly Sofar[] _atoms;

    public SofarMonitor(Sofar[] atoms, Refinement model)
    {
        Term[] terms = Array.ConvertAll(atoms, model.Problem.TermOf);
        (_atoms, Refinement) = (atoms, terms.Aggregate(model, (refined, term) => refined.Settling(term)));
        Automaton = new MonitorAutomaton(
            Array.ConvertAll(terms, term => Refinement.Engine.Scheduler.Compile(Refinement.Lift(term), Direction.Forward))
        );
    }

    public Refinement Refinement { get; }

    public MonitorAutomaton Automaton { get; }

    public static Sofar[] AtomsOf(Formula formula) => [.. formula.Nodes(intoAtoms: false).OfType<Sofar>()];

    /// <summary>Whether an atom is true of the states that were read to come to this one.</summary>
    public bool Holds(Sofar atom, int state) => Automaton.Accepts(Array.IndexOf(_atoms, atom), state);
}
