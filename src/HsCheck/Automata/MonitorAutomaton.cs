using HsCheck.Collections;

namespace HsCheck.Automata;

/// <summary>Some automata side by side, each made deterministic. It never gets stuck, so it loses no run.</summary>
internal sealed class MonitorAutomaton : Automaton
{
    private const int Rejected = -1;

    private readonly SubsetAutomaton[] _parts;
    private readonly SequenceTable<int> _states = new();

    public MonitorAutomaton(Automaton[] parts)
        : base(parts.Select(part => part.Colouring).Aggregate((one, other) => one.Meet(other)), parts[0].Effort)
    {
        _parts = Array.ConvertAll(parts, part => new SubsetAutomaton(part, complement: false));
        _states.Intern(new int[parts.Length]);
    }

    public override int StateCount => _states.Count;

    /// <summary>Whether one part accepts the states that were read to come to this one.</summary>
    public bool Accepts(int part, int state) => _states[state][part] is not Rejected and var inner && _parts[part].Accepts(inner);

    /// <summary>Whether the first part does.</summary>
    public override bool Accepts(int state) => Accepts(0, state);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        int[] next = [.. _states[state]];
        for (int index = 0; index < next.Length; index++)
        {
            next[index] =
                next[index] != Rejected && _parts[index].Read(next[index], Colouring.Sample(colour)) is [var only]
                    ? only
                    : Rejected;
        }

        successors.Add(_states.Intern(next));
    }
}
