using HsCheck.Automata;
using HsCheck.Collections;

namespace HsCheck.Engines.Refining;

/// <summary>
/// Sums up, for one operand, all that lies to one side on a line of time. The operand's automaton reads outward. This one reads
/// inward, and keeps the set of the operand's states from which what it has read leads to acceptance. It is deterministic and
/// never stuck. Determinising the reverse of a deterministic automaton gives a minimal one (Brzozowski), so a bound of k has
/// about k sets.
/// </summary>
/// <remarks>
/// The future of a run has no far end to start from, so there the sets are guessed. A wrong guess can only have too much, by
/// putting acceptance off for ever. A breakpoint set rules that out: it starts empty, follows the same rule, and starts again
/// whenever it has caught up. The guesses are right just if that happens again and again.
/// </remarks>
internal sealed class OutlookAutomaton : Automaton
{
    private const int Empty = 0;

    private readonly ReversedAutomaton _reversed;
    private readonly int[] _accepting;
    private readonly bool _isGuessed;
    private readonly bool _keepsFarther;
    private readonly SequenceTable<int> _sets = new();
    private readonly SequenceTable<int> _outlooks = new();
    private readonly Dictionary<(int Set, int Colour, bool WithAccepting), int> _before = [];

    /// <param name="outward">The operand's automaton, built at least as far as the model's tracks take it.</param>
    /// <param name="isGuessed">Whether it needs a breakpoint set.</param>
    /// <param name="keepsFarther">Whether it also tells which states accept beyond the model state that was read last.</param>
    public OutlookAutomaton(Automaton outward, bool isGuessed, bool keepsFarther)
        : base(outward.Colouring, outward.Effort)
    {
        (_reversed, _accepting) = (new ReversedAutomaton(outward, outward.Colouring), outward.AcceptingStates());
        (_isGuessed, _keepsFarther) = (isGuessed, keepsFarther);
        _sets.Intern([]);
        StateOf(Empty, Empty, Empty);
    }

    public override int StateCount => _outlooks.Count;

    /// <summary>Whether the operand is true of some track that runs outward from the model state that was read last.</summary>
    public override bool Accepts(int state) => _sets[_outlooks[state][0]] is [Start, ..];

    public bool IsBreakpoint(int state) => _outlooks[state] is [var all, var confirmed, _] && all == confirmed;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int all, int confirmed) = (_outlooks[state][0], IsBreakpoint(state) ? Empty : _outlooks[state][1]);
        successors.Add(
            StateOf(
                Before(all, colour, withAccepting: true),
                _isGuessed ? Before(confirmed, colour, withAccepting: true) : Empty,
                _keepsFarther ? Before(all, colour, withAccepting: false) : Empty
            )
        );
    }

    private int StateOf(int all, int confirmed, int farther) => _outlooks.Intern([all, confirmed, farther]);

    /// <summary>The operand's states that a colour takes into a set, or to acceptance.</summary>
    private int Before(int set, int colour, bool withAccepting)
    {
        if (_before.TryGetValue((set, colour, withAccepting), out int known))
            return known;
        var earlier = new BitSet(_reversed.StateCount);
        int[] targets = [.. _sets[set], .. withAccepting ? _accepting : []];
        foreach (int target in targets)
        {
            foreach (int source in _reversed.Step(target, colour))
                earlier.Add(source);
        }

        Effort.Charge(targets.Length / 4);
        return _before[(set, colour, withAccepting)] = _sets.Intern(earlier.ToArray());
    }
}
