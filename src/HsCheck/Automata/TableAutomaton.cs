namespace HsCheck.Automata;

/// <summary>A complete automaton that no longer refers to the ones it was made from.</summary>
internal sealed class TableAutomaton : Automaton
{
    private readonly bool[] _accepts;
    private readonly bool[] _isUniversal;
    private readonly Action<int, int, List<int>>? _expand;

    public TableAutomaton(Colouring colouring, Effort effort, bool[] accepts, Action<int, int, List<int>> expand)
        : base(colouring, effort)
    {
        (_accepts, _isUniversal, _expand) = (accepts, [.. accepts], expand);
        Complete(Effort.Unlimited);
        _expand = null;
        for (int state = 0; state < accepts.Length; state++)
        {
            for (int colour = 0; colour < colouring.Count; colour++)
            {
                _isUniversal[state] &= Step(state, colour).Contains(state);
                IsDeterministic &= Step(state, colour).Length <= 1;
            }
        }
    }

    public bool IsDeterministic { get; } = true;

    public override int StateCount => _accepts.Length;

    public override bool Accepts(int state) => _accepts[state];

    public override bool IsUniversal(int state) => _isUniversal[state];

    protected override void Expand(int state, int colour, List<int> successors) => _expand!(state, colour, successors);
}
