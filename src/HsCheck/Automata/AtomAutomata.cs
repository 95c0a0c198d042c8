using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>An automaton that only sees whether each state is in one set.</summary>
internal abstract class MembershipAutomaton(Colouring uniform, StateSet states, Effort effort)
    : PairAutomaton(uniform.Split([states]), effort)
{
    protected sealed override void Expand(int state, int colour, List<int> successors)
    {
        if (Next(Pair(state).First, states.Contains(Colouring.Sample(colour))) is { } next)
            successors.Add(State(next, 0));
    }

    /// <summary>The next value of the automaton's one register, which starts at 0; null to reject for good.</summary>
    protected abstract int? Next(int value, bool isMember);
}

internal sealed class ThroughoutAutomaton(Colouring uniform, StateSet states, Effort effort)
    : MembershipAutomaton(uniform, states, effort)
{
    public override bool Accepts(int state) => true;

    protected override int? Next(int value, bool isMember) => isMember ? 0 : null;
}

/// <summary>Counts members up to a threshold.</summary>
internal sealed class CounterAutomaton(Colouring uniform, StateSet states, int threshold, Effort effort)
    : MembershipAutomaton(uniform, states, effort)
{
    public override bool Accepts(int state) => Pair(state).First == threshold;

    public override bool IsUniversal(int state) => Accepts(state);

    protected override int? Next(int value, bool isMember) => Math.Min(threshold, isMember ? value + 1 : value);
}

/// <summary>Tests the first state read, or the last.</summary>
internal sealed class EndAutomaton(Colouring uniform, StateSet states, bool atFirst, Effort effort)
    : MembershipAutomaton(uniform, states, effort)
{
    public override bool Accepts(int state) => Pair(state).First == 1;

    protected override int? Next(int value, bool isMember) =>
        isMember || (atFirst && value == 1) ? 1
        : atFirst ? null
        : 0;
}

/// <summary>A pattern, with a state for each node of its graph that reading leads to.</summary>
internal sealed class PatternAutomaton(Colouring uniform, PatternGraph pattern, Effort effort)
    : PairAutomaton(uniform.Split(pattern.Propositions.Select(test => test.States)), effort)
{
    private readonly List<bool> _accepts = [];

    public override bool Accepts(int state)
    {
        while (_accepts.Count <= state)
            _accepts.Add(pattern.Accepts([Node(_accepts.Count)], Effort.Budget));
        return _accepts[state];
    }

    protected override void Expand(int state, int colour, List<int> successors) =>
        successors.AddRange(
            pattern.Read([Node(state)], Colouring.Sample(colour), Effort.Budget).Select(node => State(node - pattern.Start, 0))
        );

    private int Node(int state) => Pair(state).First + pattern.Start;
}
