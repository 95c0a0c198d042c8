using HsCheck.Output;

namespace HsCheck.Reports.Paths;

/// <summary>A row of a table of steps. It is one state, or says what a stretch of them is.</summary>
/// <param name="Index">The index of its first state.</param>
/// <param name="Length">How many states it stands for.</param>
/// <param name="Summary">For a stretch, the words.</param>
/// <param name="Previous">For one state, the state that its changes are counted from.</param>
internal sealed record StepRow(int Index, int Length, string? Summary = null, State? Previous = null)
{
    /// <summary>Whether the row above is the state just before this one.</summary>
    public bool FollowsState { get; init; }

    public string Numbers => Length == 1 ? $"{Index + 1}" : $"{Index + 1}–{Index + Length}";
}

/// <summary>
/// Folds a path for reading. A cycle that repeats shows once, with its count, and the middle of a long path is left out.
/// </summary>
internal sealed class StepRows(ShownPath trace)
{
    private const int RowsAtEachEnd = 8;
    private const int LongestCycle = 64;

    // Folding fewer states than this saves nothing.
    private const int FewestFolded = 3;

    private readonly Dictionary<State, string> _looks = [];

    /// <summary>The rows. A border always starts a row of its own, and a marked state is not left out.</summary>
    public List<StepRow> Fold(bool isFull, IReadOnlyCollection<int> borders, IEnumerable<int> marked)
    {
        var rows = new List<StepRow>();
        for (int index = 0; index < trace.Track.Count; index += rows[^1].Length)
        {
            (int start, int end) = (
                borders.Where(border => border <= index).DefaultIfEmpty().Max(),
                borders.Where(border => border > index).DefaultIfEmpty(trace.Track.Count).Min()
            );
            rows.Add(
                (isFull ? null : Repetition(index, start, end))
                    ?? new StepRow(index, 1, Previous: index == 0 ? null : trace.Track[index - 1])
                    {
                        FollowsState = rows is [.., { Summary: null }],
                    }
            );
        }

        return isFull || rows.Count <= 5 * RowsAtEachEnd
            ? rows
            : WithoutMiddle(rows, [.. borders, .. marked.Take(RowsAtEachEnd), .. EndsOfFailure()]);
    }

    private IEnumerable<int> EndsOfFailure() =>
        trace.Failing is var (start, length)
            ? Enumerable
                .Range(0, length)
                .Where(place => place < RowsAtEachEnd || place >= length - RowsAtEachEnd)
                .Select(place => start + place)
                .Where(time => time < trace.Track.Count)
            : [];

    private List<StepRow> WithoutMiddle(List<StepRow> rows, HashSet<int> kept)
    {
        var shown = new List<StepRow>();
        int next = 0;
        foreach (
            StepRow row in rows.Where(
                (row, place) =>
                    place < RowsAtEachEnd
                    || place >= rows.Count - RowsAtEachEnd
                    || kept.Any(index => index >= row.Index && index < row.Index + row.Length)
            )
        )
        {
            if (row.Index > next)
            {
                shown.Add(
                    new StepRow(next, row.Index - next, $"{Columns.Counted(row.Index - next, "state")} folded; --full shows them")
                );
            }
            shown.Add(row.Index > next ? row with { Previous = trace.Track[next - 1], FollowsState = false } : row);
            next = row.Index + row.Length;
        }

        return shown;
    }

    /// <summary>
    /// The longest stretch from an index on that only repeats the states just before it, a whole number of times.
    /// </summary>
    private StepRow? Repetition(int index, int start, int end)
    {
        (int Period, int Length) best = default;
        for (int period = 1; period <= Math.Min(LongestCycle, index - start) && index + best.Length < end; period++)
        {
            int length = 0;
            while (index + length < end && LookAlike(index + length, index + length - period))
                length++;
            best = length - (length % period) > best.Length ? (period, length - (length % period)) : best;
        }

        if (best.Length < FewestFolded)
            return null;
        IEnumerable<int> folded = Enumerable.Range(index, best.Length);
        bool causesVary = folded.Skip(best.Period).Any(step => trace.Cause(step) != trace.Cause(step - best.Period));
        bool inputsVary = folded.Any(step =>
            step < trace.Moves.Count && !trace.InputsAt(step).SequenceEqual(trace.InputsAt(step - best.Period))
        );
        string cause =
            causesVary || inputsVary ? ", with other inputs"
            : best.Period == 1 && trace.Cause(index) is { } mover ? $" [{mover}]"
            : "";
        return new StepRow(
            index,
            best.Length,
            (
                best.Period == 1
                    ? $"no change for {best.Length} steps"
                    : $"steps {index - best.Period + 1}–{index} repeat {Columns.Counted(best.Length / best.Period, "more time")}"
            ) + cause
        );
    }

    private bool LookAlike(int one, int other) =>
        trace.Track[one] == trace.Track[other]
        || (trace.Facts.IsChosen && trace.HasOpaqueNames && LookOf(trace.Track[one]) == LookOf(trace.Track[other]));

    private string LookOf(State state) =>
        _looks.TryGetValue(state, out string? look) ? look : _looks[state] = trace.Facts.Line(state);
}
