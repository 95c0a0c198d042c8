using HsCheck.Logic;

namespace HsCheck.Automata;

/// <summary>
/// A spine whose runs also pick one state of their stretch for each of some selections: its first, its last, or for a maximum
/// any. The heaviest run picks the greatest, so a selected value becomes a weight, and needs no register. A state says which
/// selections are picked already, and which take the model state that is read next.
/// </summary>
internal sealed class PickingAutomaton : SpineAutomaton
{
    private readonly Automaton _spine;
    private readonly int _count;
    private readonly int _firsts;
    private readonly int _lasts;

    public PickingAutomaton(Automaton spine, MeasureKind[] kinds)
        : base(spine.Colouring, spine.Effort)
    {
        (_spine, _count, _firsts, _lasts) = (spine, kinds.Length, MaskOf(MeasureKind.First), MaskOf(MeasureKind.Last));
        FirstStates = [.. Entering(Start, picked: 0)];

        int MaskOf(MeasureKind kind) => kinds.Index().Sum(each => each.Item == kind ? 1 << each.Index : 0);
    }

    public int[] FirstStates { get; }

    private int Every => (1 << _count) - 1;

    public bool Picks(int selection, int state) => ((Pair(state).Second >> selection) & 1) != 0;

    public override bool Accepts(int state) => _spine.Accepts(Pair(state).First) && Pair(state).Second >> _count == Every;

    protected override Phase PhaseOf(int state) => PhaseOf(_spine, Pair(state).First);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int own, int picked, int now) = (Pair(state).First, Pair(state).Second >> _count, Pair(state).Second & Every);
        bool isInside = PhaseOf(state) == Phase.Inside;

        // Nothing of the stretch follows its last state, and none of it comes before its first.
        if (isInside && ((picked & _lasts) != 0 || ((picked | now) & _firsts) != _firsts))
            return;
        foreach (int next in _spine.Step(own, colour).ToArray())
            successors.AddRange(Entering(next, picked | now));
    }

    private IEnumerable<int> Entering(int own, int picked) =>
        PhaseOf(_spine, own) switch
        {
            Phase.Inside => from now in Enumerable.Range(0, Every + 1)
                            where (now & picked) == 0
                            select State(own, (picked << _count) | now),
            Phase.After when picked != Every => [],
            _ => [State(own, picked << _count)],
        };
}
