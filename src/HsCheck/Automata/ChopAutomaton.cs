namespace HsCheck.Automata;

/// <summary>Chop: where the first automaton accepts, the second may start by reading the same state again.</summary>
internal sealed class ChopAutomaton(Automaton first, Automaton second)
    : PairAutomaton(first.Colouring.Meet(second.Colouring), first.Effort)
{
    private const int InFirst = 0;
    private const int InSecond = 1;

    public override bool Accepts(int state) => Pair(state) is (InSecond, var inner) && second.Accepts(inner);

    public override bool IsUniversal(int state) => Pair(state) is (InSecond, var inner) && second.IsUniversal(inner);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int phase, int inner) = Pair(state);
        bool maySplit = false;
        foreach (int next in phase == InFirst ? first.Read(inner, Colouring.Sample(colour)) : [])
        {
            successors.Add(State(InFirst, next));
            maySplit |= first.Accepts(next);
        }

        foreach (
            int next in phase == InSecond || maySplit
                ? second.Read(phase == InSecond ? inner : Start, Colouring.Sample(colour))
                : []
        )
        {
            successors.Add(State(InSecond, next));
        }
    }
}
