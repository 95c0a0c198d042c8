using HsCheck.Collections;
using HsCheck.Models;

namespace HsCheck.Questions;

/// <summary>Values for some names, state by state.</summary>
/// <param name="Rows">The states, which all have the same names in the same order.</param>
/// <param name="Loop">The index of the state that the last one steps back to; null if these are just the first states.</param>
internal sealed record Run(Fact[][] Rows, int? Loop)
{
    /// <summary>How many states it takes to see what it was made to show.</summary>
    public int Needed { get; init; }

    /// <summary>The same lasso with at least so many states.</summary>
    public Run Unrolled(int length) =>
        length <= Rows.Length
            ? this
            : new Run(
                [.. Enumerable.Range(0, length).Select(time => Rows[Walk.IndexAt(time, Rows.Length, Loop!.Value)])],
                Loop + length - Rows.Length
            );

    /// <summary>The same lasso with the fewest states.</summary>
    public Run Folded()
    {
        var distinct = new SequenceTable<char>();
        int[] states = Array.ConvertAll(Rows, row => distinct.Intern(string.Join('\0', row)));
        Walk folded = new Walk(states, states, Loop).Folded();
        return new Run(Rows[..folded.States.Length], folded.Loop);
    }
}
