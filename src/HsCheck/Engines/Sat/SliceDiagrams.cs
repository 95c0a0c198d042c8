using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat.Liveness;

namespace HsCheck.Engines.Sat;

/// <summary>
/// A circuit often carries the monitors of all its properties, and the model's own diagrams take them all. One property's slice
/// may be far easier for diagrams than for counting visits, if its runs take long to settle.
/// </summary>
internal static class SliceDiagrams
{
    /// <summary>True only if there is no fair run.</summary>
    public static bool ShowNoRun(FairRuns runs, Budget budget)
    {
        (FairRuns slice, bool isShown) = (runs.Sliced().Copy(), false);
        if (
            slice.Netlist.Latches.Length > 0
            && slice.Netlist.Slots.Count() < budget.Tuning.ShareWorthDiagrams * runs.Netlist.Slots.Count()
        )
            budget.Attempt(budget.Tuning.SliceSteps, () => isShown = HasNoRun(slice, budget));
        return isShown;
    }

    private static bool HasNoRun(FairRuns slice, Budget budget)
    {
        (Netlist netlist, HashSet<int> seen) = (slice.Netlist, []);

        // Each latch comes after what it reads.
        IEnumerable<int> order = netlist.Latches.SelectMany(latch =>
            netlist.Circuit.Support([latch.Next, netlist.Circuit.Slot(latch.Slot)], seen)
        );
        var diagrams = new SystemDiagrams(
            netlist.AsSystem(inputsAreState: true),
            [.. order.Union(netlist.Slots).Select(Slots.VariableOf).Union(Enumerable.Range(0, netlist.VariableCount))],
            budget
        );
        return diagrams.Kernel.Lend(
            () => budget,
            _ =>
            {
                var space = new DiagramSpace(diagrams.Of(diagrams.Whole), new Valuations(), budget);
                return space
                    .FairStates(space.All, new Acceptance([.. diagrams.Kernel.DiagramsOf(slice.Justice).Select(space.SetOf)], []))
                    .IsEmpty;
            }
        );
    }
}
