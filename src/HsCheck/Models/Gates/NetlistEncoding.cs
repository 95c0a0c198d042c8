using HsCheck.Circuits;

namespace HsCheck.Models.Gates;

/// <summary>A structure as a netlist: a frame is a state, with the choices that take it to the next.</summary>
internal abstract class NetlistEncoding
{
    public abstract Netlist Netlist { get; }

    /// <summary>The same steps as a relation, for diagrams; null if loops were added to those.</summary>
    public abstract TransitionSystem? System { get; }

    /// <summary>True only if every state has a step.</summary>
    public abstract bool IsTotal { get; }

    /// <summary>From this one on, no variable is the model's.</summary>
    public virtual int VariableCount => Netlist.VariableCount;

    /// <summary>The inputs that are part of a state.</summary>
    public virtual IEnumerable<int> StateInputs => [];

    /// <summary>A set of steps may speak of next slots, until <see cref="Beside"/> puts their functions in.</summary>
    public abstract Signal SignalOf(StateSet set);

    /// <summary>The model with a monitor.</summary>
    public virtual Netlist Beside(Netlist monitor) => Netlist.With(monitor);

    /// <summary>The states of some frames, and if asked the state that the last one steps to.</summary>
    public abstract Walk WalkOf(Valuation[] frames, bool takesLastStep = false);

    public NetlistBuilder NewMonitor() => new(Netlist.Circuit, VariableCount);
}
