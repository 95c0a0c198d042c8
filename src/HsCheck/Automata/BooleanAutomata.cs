using System.Runtime.InteropServices;
using HsCheck.Collections;

namespace HsCheck.Automata;

/// <summary>Conjunction: both automata run side by side.</summary>
internal sealed class ProductAutomaton(Automaton left, Automaton right)
    : PairAutomaton(left.Colouring.Meet(right.Colouring), left.Effort)
{
    public override bool Accepts(int state) => Pair(state) is var (first, second) && left.Accepts(first) && right.Accepts(second);

    public override bool IsUniversal(int state) =>
        Pair(state) is var (first, second) && left.IsUniversal(first) && right.IsUniversal(second);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int first, int second) = Pair(state);
        foreach (int one in left.Read(first, Colouring.Sample(colour)))
        {
            foreach (int other in right.Read(second, Colouring.Sample(colour)))
                successors.Add(State(one, other));
        }
    }
}

/// <summary>Disjunction: the first step guesses which automaton runs.</summary>
internal sealed class UnionAutomaton(Automaton left, Automaton right)
    : PairAutomaton(left.Colouring.Meet(right.Colouring), left.Effort)
{
    private const int Undecided = 0;
    private const int Left = 1;
    private const int Right = 2;

    public override bool Accepts(int state) =>
        Pair(state) is (not Undecided and var side, var inner) && Side(side).Accepts(inner);

    public override bool IsUniversal(int state) =>
        Pair(state) is (not Undecided and var side, var inner) && Side(side).IsUniversal(inner);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (int chosen, int inner) = Pair(state);
        foreach (int side in chosen == Undecided ? [Left, Right] : (ReadOnlySpan<int>)[chosen])
        {
            foreach (int next in Side(side).Read(inner, Colouring.Sample(colour)))
                successors.Add(State(side, next));
        }
    }

    private Automaton Side(int side) => side == Left ? left : right;
}

/// <summary>The subset construction: a deterministic automaton for the same tracks, or for all the others.</summary>
internal sealed class SubsetAutomaton : Automaton
{
    private readonly Automaton _inner;
    private readonly bool _complement;
    private readonly SequenceTable<int> _subsets = new();
    private readonly List<bool> _anyAccepts = [];
    private readonly List<int> _members = [];
    private int _universal = -1;

    public SubsetAutomaton(Automaton inner, bool complement)
        : base(inner.Colouring, inner.Effort)
    {
        (_inner, _complement) = (inner, complement);
        State([Start]);
    }

    public override int StateCount => _subsets.Count;

    public override bool Accepts(int state) => _anyAccepts[state] != _complement;

    public override bool IsUniversal(int state) =>
        _complement ? _subsets[state].IsEmpty : _subsets[state] is [var only] && only == _universal;

    protected override void Expand(int state, int colour, List<int> successors)
    {
        _members.Clear();
        foreach (int member in _subsets[state])
            _members.AddRange(_inner.Step(member, colour));
        Effort.Charge(_members.Count / 4);
        Span<int> members = CollectionsMarshal.AsSpan(_members);
        members.Sort();
        int count = 0;
        foreach (int member in members)
        {
            // A member that accepts everything makes the others irrelevant, and leaves the complement nothing.
            if (_inner.IsUniversal(member))
            {
                _universal = _universal < 0 ? member : _universal;
                if (!_complement)
                    successors.Add(State([_universal]));
                return;
            }

            if (count == 0 || members[count - 1] != member)
                members[count++] = member;
        }

        if (count > 0 || _complement)
            successors.Add(State(members[..count]));
    }

    private int State(ReadOnlySpan<int> members)
    {
        int state = _subsets.Intern(members);
        if (state == _anyAccepts.Count)
        {
            bool anyAccepts = false;
            foreach (int member in members)
                anyAccepts = anyAccepts || _inner.Accepts(member);
            _anyAccepts.Add(anyAccepts);
        }

        return state;
    }
}
