using HsCheck.Logic;

namespace HsCheck.Automata;

/// <summary>
/// B and E: some part is accepted that has at least so many states before it and after it, where 0 means exactly none.
/// Where the part starts is a guess; it ends as early as it can.
/// </summary>
internal sealed class PartAutomaton(Automaton inner, int before, int after) : PairAutomaton(inner.Colouring, inner.Effort)
{
    private const int Waiting = 0;
    private const int Running = 1;
    private const int Trailing = 2;

    public override bool Accepts(int state) =>
        Pair(state) is var (phase, value) && (after == 0 ? phase == Running && inner.Accepts(value) : IsUniversal(state));

    public override bool IsUniversal(int state) =>
        Pair(state) is var (phase, value)
        && (after == 0 ? phase == Running && inner.IsUniversal(value) : phase == Trailing && value == after);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int phase, int value) = Pair(state);
        if (phase == Trailing || (phase == Running && after > 0 && inner.Accepts(value)))
        {
            successors.Add(State(Trailing, phase == Running ? 1 : Math.Min(value + 1, after)));
            return;
        }

        if (phase == Waiting && before > 0)
            successors.Add(State(Waiting, Math.Min(value + 1, before)));
        if (phase == Running || value == before)
        {
            foreach (int next in inner.Step(phase == Running ? value : Start, colour))
                successors.Add(State(Running, next));
        }
    }
}

/// <summary>B̄: the inner automaton runs, and each step notes whether the model offers a way on to acceptance.</summary>
internal sealed class RightExtensionAutomaton(Automaton inner, IPairs canContinue, Colouring colouring)
    : PairAutomaton(colouring, inner.Effort)
{
    public static RightExtensionAutomaton Of(ISearches searches, Direction reading, Automaton inner)
    {
        IPairs canContinue = searches.FromAcceptance(reading, inner).Entered;
        return new(inner, canContinue, canContinue.Refine(inner.Colouring, inner.StateCount));
    }

    public override bool Accepts(int state) => Pair(state).Second == 1;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        // A run that cannot go on to acceptance now never can on a longer track.
        int sample = Colouring.Sample(colour);
        foreach (int next in inner.Read(Pair(state).First, sample))
        {
            if (canContinue.Contains(next, sample))
                successors.Add(State(next, 1));
        }
    }
}

/// <summary>Ē: the inner automaton starts in any state that some way into the track's first state leaves it in.</summary>
internal sealed class LeftExtensionAutomaton(Automaton inner, IPairs canArrive, Colouring colouring)
    : PairAutomaton(colouring, inner.Effort)
{
    private readonly int _innerStates = inner.StateCount;

    public static LeftExtensionAutomaton Of(ISearches searches, Direction reading, Automaton inner)
    {
        IPairs canArrive = searches.FromStart(reading, inner).Entered;
        return new(inner, canArrive, canArrive.Refine(inner.Colouring, inner.StateCount));
    }

    public override bool Accepts(int state) => state != Start && inner.Accepts(Pair(state).First);

    public override bool IsUniversal(int state) => state != Start && inner.IsUniversal(Pair(state).First);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        int sample = Colouring.Sample(colour);
        IEnumerable<int> origins =
            state == Start
                ? Enumerable.Range(0, _innerStates).Where(from => canArrive.Contains(from, sample))
                : [Pair(state).First];
        Effort.Budget.Spend(state == Start ? _innerStates : 0);
        var reached = new HashSet<int>();
        foreach (int from in origins)
        {
            foreach (int next in inner.Read(from, sample))
            {
                if (reached.Add(next))
                    successors.Add(State(next, 1));
            }
        }
    }
}
