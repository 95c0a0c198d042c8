using HsCheck.Circuits;
using HsCheck.Formats.Smv;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>Short lassos to try where no search gets through, as with a balance or a wide window. They are the same every time.</summary>
internal static class SimpleRuns
{
    private const int Longest = 4;
    private const int TriesOfEachLength = 16;

    public static IEnumerable<Run> Of(FreeName[] names, Budget budget)
    {
        SmvModel model = FreeModels.OnGates(names, budget);
        (IWalker walker, Interpretation values) = (model.Walker(new Random(0), budget), model.Interpret(budget));

        // Zeros make the first value of each name, which is the quietest.
        IEnumerable<Valuation> states = Enumerable
            .Range(0, TriesOfEachLength * Longest * Longest)
            .Select(index => index == 0 ? default : walker.Start());
        var rows = new Queue<Fact[]>(states.Select(state => Watches.RowOf(values.FactsOf(state), names)));
        return (
            from length in Enumerable.Range(1, Longest)
            from attempt in Enumerable.Range(0, TriesOfEachLength)
            select new Run([.. Enumerable.Range(0, length).Select(_ => rows.Dequeue())], length - 1 - (attempt % length)).Folded()
        ).DistinctBy(run => (run.Loop, string.Join('\0', run.Rows.SelectMany(row => row))));
    }
}
