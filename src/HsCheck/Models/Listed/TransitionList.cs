using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>Transitions in the order that a file gives them, until they are sorted into a <see cref="Graph"/>.</summary>
internal sealed class TransitionList(string file)
{
    private readonly ChunkedList<int> _targets = new();

    // Transitions from one state nearly always stand together, so a source is stored once for each run.
    private readonly ChunkedList<(int Source, int Start)> _runs = new();
    private int _source = -1;

    public void Add(int source, int target)
    {
        if (_targets.Count == Limits.Transitions)
            throw new InputException($"'{file}' has more than the limit of {Limits.Transitions} transitions");
        if (source != _source)
            _runs.Add((_source = source, (int)_targets.Count));
        _targets.Add(target);
    }

    /// <summary>
    /// Builds the graph, and spends the list. States are renamed through <paramref name="numbers"/> if it is given.
    /// </summary>
    public Graph ToGraph(int stateCount, int[]? numbers, Budget budget)
    {
        long runCount = _runs.Count;
        _runs.Add((-1, (int)_targets.Count));

        // The size of row s is summed at s + 2, so that filling leaves its end at s + 1.
        int[] starts = budget.Allocate<int>(stateCount + 2);
        for (long run = 0; run < runCount; run++)
        {
            ref int source = ref _runs[run].Source;
            source = numbers is null ? source : numbers[source];
            starts[source + 2] += _runs[run + 1].Start - _runs[run].Start;
        }

        for (int i = 2; i < starts.Length; i++)
            starts[i] += starts[i - 1];
        int[] targets = budget.Allocate<int>((int)_targets.Count);
        for (long run = 0; run < runCount; run++)
        {
            (int source, int start) = _runs[run];
            Span<int> row = targets.AsSpan(starts[source + 1], _runs[run + 1].Start - start);
            for (int i = 0; i < row.Length; i++)
                row[i] = numbers is null ? _targets[start + i] : numbers[_targets[start + i]];
            starts[source + 1] += row.Length;
            _targets.ReleaseBefore(start);
            budget.Spend(row.Length);
        }

        Array.Resize(ref starts, stateCount + 1);
        RemoveRepeats(starts, targets, budget);
        return new Graph(starts, targets);
    }

    private static void RemoveRepeats(int[] starts, int[] targets, Budget budget)
    {
        var seen = new BitSet(starts.Length);
        int kept = 0;
        for (int state = 0; state + 1 < starts.Length; state++)
        {
            ReadOnlySpan<int> row = targets.AsSpan(starts[state]..starts[state + 1]);
            starts[state] = kept;
            foreach (int target in row)
            {
                if (seen.Add(target))
                    targets[kept++] = target;
            }

            foreach (int target in targets.AsSpan(starts[state]..kept))
                seen.Remove(target);
            budget.Spend(1 + row.Length);
        }

        starts[^1] = kept;
    }
}
