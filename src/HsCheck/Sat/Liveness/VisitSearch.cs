using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat.Proving;

namespace HsCheck.Sat.Liveness;

/// <summary>
/// The rlive of Xia, Cimatti, Griggio and Li: a depth-first search from visit to visit, in which IC3 finds each leg. A state that
/// comes back closes a fair loop. Where there is no further visit, IC3's invariant is a shoal: no fair run enters it, so all later
/// legs keep out.
/// </summary>
internal static class VisitSearch
{
    public static FairLasso Run(FairRuns runs, int firstVariable, Budget budget)
    {
        Circuit circuit = runs.Netlist.Circuit;
        var monitor = new NetlistBuilder(circuit, firstVariable);
        Signal visits = runs.Visits(monitor, budget);
        Latch[] state = runs.Netlist.With(monitor.Build(visits)).Latches;
        Signal hasVisited = monitor.Latch(_ => visits);
        Netlist afloat = runs.Netlist.With(monitor.Build(hasVisited));
        var beforeVisit = new Substitution(circuit, circuit, slot =>
            circuit.Slot(slot) == hasVisited ? circuit.False : circuit.Slot(slot)
        );

        // The last frame of a leg has the state that the next one starts in.
        for (List<Valuation[]> legs = []; ;)
        {
            Netlist question = legs is [.., [.., var start]]
                ? afloat with
                {
                    Latches = [.. state.Select(latch => latch with { Reset = start.Has(latch.Slot) }), afloat.Latches[^1]],
                }
                : afloat;
            Answer answer = new Ic3(question.Cone(), int.MaxValue, budget.Tuning.TriesBeforeCtgs, budget).Run();
            if (answer is Answer.Reachable(var stimulus, _))
            {
                legs.Add(Prover.Replayed(question, stimulus));
                budget.Spend(legs.Sum(leg => leg.Length) * (long)circuit.NodeCount / 8);
                if (FairLasso.In([.. legs.SelectMany(leg => leg[..^1]), legs[^1][^1]], state, visits) is { } lasso)
                    return lasso;
                continue;
            }

            Signal shoal = Prover.Checked(question, ((Answer.Unreachable)answer).In(circuit), budget).Invariant;
            if (legs is [])
                return FairLasso.None;
            legs.RemoveAt(legs.Count - 1);
            afloat = afloat with { Constraints = [.. afloat.Constraints, !beforeVisit[shoal]] };
        }
    }
}
