using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models.Gates;
using HsCheck.Models.Symbolic;

namespace HsCheck.Models.Systems;

/// <summary>Makes the signals of a model's names into sets of one space: diagrams, or the gates themselves.</summary>
internal sealed class SignalSets(StateSets space, SystemDiagrams diagrams)
{
    private readonly DiagramScope _home = diagrams.Kernel.Scope;
    private readonly Dictionary<Signal, Bdd> _known = [];

    public StateSets Space => space;

    public SystemDiagrams Diagrams => diagrams;

    public StateSet SetOf(Signal signal) =>
        space is DiagramSpace sets ? sets.SetOf(DiagramOf(signal)) : ((GateSpace)space).SetOf(signal);

    /// <summary>A set that is empty unless the signal is true for some values of its words.</summary>
    public StateSet WhereValid(Signal signal) =>
        space is DiagramSpace sets ? sets.SetOf(diagrams.Validity.WhereValid(DiagramOf(signal))) : SetOf(signal);

    public Truth TruthOf(Signal holds, Signal undefined) =>
        new(SetOf(holds), WhereValid(undefined) is { IsEmpty: false } failing ? failing : null);

    public Bdd DiagramOf(Signal signal) =>
        _known.GetValueOrDefault(signal) ?? (_known[signal] = _home.Run(() => diagrams.Kernel.DiagramOf(signal)));

    /// <summary>At least one member of a set, for an error's example.</summary>
    public Bdd SomeOf(StateSet set) =>
        set is not GateSet gates
            ? set.Diagram()
            : DiagramOf(((GateSet)(gates.IsReached ? set & space.Only(space.Pick(set)) : set)).Signal);
}
