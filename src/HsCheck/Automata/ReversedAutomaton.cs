namespace HsCheck.Automata;

/// <summary>The transitions of another that are built so far, turned round. It accepts on getting back to the start.</summary>
internal sealed class ReversedAutomaton(Automaton original, Colouring colouring) : Automaton(colouring, original.Effort)
{
    private readonly ILookup<(int To, int Colour), int> _predecessors = original
        .Transitions()
        .ToLookup(
            transition => (transition.To, transition.Colour),
            transition =>
            {
                original.Effort.Budget.Spend(16);
                return transition.From;
            }
        );

    public override int StateCount { get; } = original.StateCount;

    public override bool Accepts(int state) => state == Start;

    protected override void Expand(int state, int colour, List<int> successors) =>
        successors.AddRange(_predecessors[(state, colour)]);
}
