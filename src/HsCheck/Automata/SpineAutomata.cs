namespace HsCheck.Automata;

/// <summary>Where the next state of a track lies, seen from the stretch that is weighed.</summary>
internal enum Phase
{
    Before,
    Inside,
    After,
}

/// <summary>An automaton whose runs each choose one stretch of the track.</summary>
internal abstract class SpineAutomaton(Colouring colouring, Effort effort) : PairAutomaton(colouring, effort)
{
    /// <summary>Any other automaton chooses the whole track.</summary>
    public static Phase PhaseOf(Automaton automaton, int state) =>
        automaton is SpineAutomaton spine ? spine.PhaseOf(state) : Phase.Inside;

    protected abstract Phase PhaseOf(int state);
}

/// <summary>The stretch of one automaton, on the tracks that another accepts.</summary>
internal sealed class GuardedAutomaton(Automaton inner, Automaton guard)
    : SpineAutomaton(inner.Colouring.Meet(guard.Colouring), inner.Effort)
{
    public int InnerOf(int state) => Pair(state).First;

    public override bool Accepts(int state) => inner.Accepts(InnerOf(state)) && guard.Accepts(Pair(state).Second);

    protected override Phase PhaseOf(int state) => PhaseOf(inner, InnerOf(state));

    protected override void Expand(int state, int colour, List<int> successors)
    {
        int[] guards = [.. guard.Read(Pair(state).Second, Colouring.Sample(colour))];
        foreach (int next in inner.Read(InnerOf(state), Colouring.Sample(colour)))
            successors.AddRange(guards.Select(other => State(next, other)));
    }
}

/// <summary>
/// The stretch of an automaton that reads a proper suffix. It may accept an empty one, but that run chooses no stretch.
/// </summary>
internal sealed class SuffixAutomaton(Automaton inner) : SpineAutomaton(inner.Colouring, inner.Effort)
{
    private const int Waiting = 0;
    private const int Running = 1;

    public override bool Accepts(int state) => Pair(state) is (Running, var own) && inner.Accepts(own);

    protected override Phase PhaseOf(int state) => Pair(state) is (not Waiting, var own) ? PhaseOf(inner, own) : Phase.Before;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        if (Pair(state) is (not Waiting, var own))
            successors.AddRange(inner.Step(own, colour).ToArray().Select(next => State(Running, next)));
        else
            successors.AddRange([state, State(Running, Start)]);
    }
}

/// <summary>The stretch of an automaton that reads a proper prefix.</summary>
internal sealed class PrefixAutomaton(Automaton inner) : SpineAutomaton(inner.Colouring, inner.Effort)
{
    private const int Running = 0;
    private const int Leaving = 1;
    private const int Trailing = 2;

    public override bool Accepts(int state) => Pair(state).First == Trailing;

    protected override Phase PhaseOf(int state) => Pair(state) is (Running, var own) ? PhaseOf(inner, own) : Phase.After;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        if (Pair(state) is not (Running, var own))
        {
            successors.Add(State(Trailing, 0));
            return;
        }

        int[] next = [.. inner.Step(own, colour)];
        successors.AddRange(next.Select(each => State(Running, each)));
        if (next.Any(inner.Accepts))
            successors.Add(State(Leaving, 0));
    }
}
