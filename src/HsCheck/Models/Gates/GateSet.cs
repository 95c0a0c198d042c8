using System.Diagnostics;
using HsCheck.Circuits;

namespace HsCheck.Models.Gates;

/// <summary>A set of states or of steps as a signal. Equal sets need not be known to be equal.</summary>
/// <param name="space">Its space.</param>
/// <param name="signal">True on its members.</param>
/// <param name="isReached">Whether it has only those that can be reached. Asking if it has any is then a whole proof.</param>
internal sealed class GateSet(GateSpace space, Signal signal, bool isReached = false) : StateSet
{
    private bool? _isEmpty;
    private bool? _isOnSteps;

    public Signal Signal => signal;

    public bool IsReached => isReached;

    public override bool IsEmpty => _isEmpty ??= signal.IsFalse || space.Member(this) is null;

    public override bool IsOnSteps => _isOnSteps ??= space.IsOnSteps(signal);

    /// <summary>It is asked only of states on a path.</summary>
    public override bool Contains(int state) => space.IsTrueAt(signal, state);

    public override bool Overlaps(StateSet other) => !(this & other).IsEmpty;

    public override bool Equals(StateSet? other) => other is GateSet set && set.Signal == signal && set.IsReached == isReached;

    public override int GetHashCode() => signal.Literal;

    protected override StateSet Intersect(StateSet other) =>
        new GateSet(space, signal & ((GateSet)other).Signal, isReached || ((GateSet)other).IsReached);

    protected override StateSet Union(StateSet other) =>
        Combined(signal | ((GateSet)other).Signal, ((GateSet)other).IsReached == isReached);

    protected override StateSet Except(StateSet other) =>
        Combined(signal - ((GateSet)other).Signal, isReached || !((GateSet)other).IsReached);

    private GateSet Combined(Signal result, bool isExact) =>
        isExact
            ? new GateSet(space, result, isReached)
            : throw new UnreachableException("gates cannot say which states are unreachable");
}
