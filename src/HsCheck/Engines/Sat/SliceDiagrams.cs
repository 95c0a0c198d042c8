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
        (FairRuns slice, bool isShown) = (runs.Sliced(), false);
        if (
            slice.Netlist.Latches.Length > 0
            && slice.Netlist.Slots.Count() < budget.Tuning.ShareWorthDiagrams * runs.Netlist.Slots.Count()
        )
        {
            budget.Attempt(budget.Tuning.SliceSteps, () => isShown = HasNoRun(InOrder(slice), budget));
        }

        return isShown;
    }

    /// <summary>The same with a variable for each slot, numbered so that each latch comes after what it reads.</summary>
    private static FairRuns InOrder(FairRuns slice)
    {
        (Netlist netlist, HashSet<int> seen, var own) = (slice.Netlist, [], new Circuit());
        Dictionary<int, int> slotOf = netlist
            .Latches.SelectMany(latch => netlist.Circuit.Support([latch.Next, netlist.Circuit.Slot(latch.Slot)], seen))
            .Union(netlist.Slots)
            .Index()
            .ToDictionary(each => each.Item, each => Slots.Now(each.Index));
        var copies = new Substitution(netlist.Circuit, own, slot => own.Slot(slotOf[slot]));
        Netlist copy = netlist.Through(copies, own);
        return new FairRuns(
            copy with
            {
                Inputs = Array.ConvertAll(copy.Inputs, slot => slotOf[slot]),
                Latches = Array.ConvertAll(copy.Latches, latch => latch with { Slot = slotOf[latch.Slot] }),
            },
            copies.Of(slice.Justice)
        );
    }

    private static bool HasNoRun(FairRuns slice, Budget budget)
    {
        var diagrams = new SystemDiagrams(
            slice.Netlist.AsSystem(inputsAreState: true),
            [.. Enumerable.Range(0, slice.Netlist.VariableCount)],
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
