using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat.Proving;

namespace HsCheck.Sat.Liveness;

/// <summary>
/// Claessen and Sörensson's k-liveness. Without a fair run, no path has more than some number of visits. IC3 tries each number
/// in turn, and keeps its lemmas. A path that it finds on the way may have a fair loop.
/// </summary>
internal sealed class VisitCounting(FairRuns runs, int firstVariable, Budget budget)
{
    private IEnumerator<FairLasso?>? _slices;

    /// <summary>Does one slice of the work, and gives the answer if there is one by then.</summary>
    public FairLasso? Advance() => (_slices ??= Slices().GetEnumerator()).MoveNext() ? _slices.Current : null;

    private IEnumerable<FairLasso?> Slices()
    {
        Circuit circuit = runs.Netlist.Circuit;
        var monitor = new NetlistBuilder(circuit, firstVariable);
        Signal visits = runs.Visits(monitor, budget);
        Latch[] state = runs.Netlist.With(monitor.Build(visits)).Latches;

        // Each of these latches says that there have been more visits than its index.
        List<Signal> exceeds = [];
        for (int count = 0; ;)
        {
            for (int wanted = Math.Max(budget.Tuning.FirstVisits, 2 * count); exceeds.Count < wanted;)
                exceeds.Add(monitor.Latch(was => was | (visits & exceeds.LastOrDefault(circuit.True))));
            Netlist counting = runs.Netlist.With(monitor.Build(circuit.All(exceeds)));
            counting = counting with
            {
                Facts = [.. counting.Facts, .. exceeds.Zip(exceeds.Skip(1), (fewer, more) => fewer | !more)],
            };
            var ic3 = new Ic3(counting.Restricted(), int.MaxValue, budget.Tuning.TriesBeforeCtgs, budget);
            for (; count < exceeds.Count; count++)
            {
                ic3.Aim(circuit.SlotOf(exceeds[count].Node)!.Value);
                Answer? answer;
                while ((answer = ic3.Advance()) is null)
                    yield return null;
                Netlist question = counting with { Bad = exceeds[count] };
                if (answer is Answer.Unreachable proof)
                    Prover.Checked(question, proof, budget);
                yield return answer is Answer.Reachable(var stimulus, _)
                    ? FairLasso.In(Prover.Replayed(question, stimulus), state, visits)
                    : FairLasso.None;
            }
        }
    }
}
