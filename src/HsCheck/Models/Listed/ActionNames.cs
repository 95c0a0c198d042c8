using System.Text;
using HsCheck.Collections;

namespace HsCheck.Models.Listed;

/// <summary>
/// The names of a listed model's transitions. They are only ever asked for along a path, so they stay in the file's order.
/// </summary>
internal sealed class ActionNames
{
    public const int None = -1;

    private readonly SequenceTable<byte> _names = new();
    private readonly ChunkedList<(int Source, int Target, int Action)> _steps = new();

    public int Intern(ReadOnlySpan<byte> name) => name.IsEmpty ? None : _names.Intern(name);

    public void Add(int source, int target, int action)
    {
        if (action != None)
            _steps.Add((source, target, action));
    }

    public ActionNames Renumbered(int[] numbers)
    {
        for (long index = 0; index < _steps.Count; index++)
            _steps[index] = (numbers[_steps[index].Source], numbers[_steps[index].Target], _steps[index].Action);
        return this;
    }

    /// <summary>For each step of a path, the first action that the file gives it.</summary>
    public Move[] Along(int[] states)
    {
        Dictionary<(int, int), Move> moves = states.Zip(states.Skip(1)).Distinct().ToDictionary(step => step, _ => Move.Plain);
        for (long index = _steps.Count - 1; index >= 0; index--)
        {
            (int source, int target, int action) = _steps[index];
            if (moves.ContainsKey((source, target)))
                moves[(source, target)] = new Move(null, Encoding.UTF8.GetString(_names[action]), []);
        }

        return [.. states.Zip(states.Skip(1)).Select(step => moves[step])];
    }
}
