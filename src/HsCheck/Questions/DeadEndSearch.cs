using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>Looks for first states that have failed no requirement yet, and after which no run can pass them.</summary>
internal static class DeadEndSearch
{
    /// <summary>Null if there are none. Otherwise it makes the fewest such states.</summary>
    /// <param name="world">The names.</param>
    /// <param name="all">None of these has failed.</param>
    /// <param name="doomed">Those of them that cannot all be passed any more.</param>
    /// <param name="budget">The limits.</param>
    public static Func<Run>? Find(World world, Requirement[] all, Requirement[] doomed, Budget budget)
    {
        RunWatch[] owed = Array.ConvertAll(doomed, each => world.Watches.Holding(each, budget));
        Subsets[] members = Array.ConvertAll(doomed, each => world.Watches.Following(each, budget));
        RunWatch[] followed = Array.ConvertAll(all, each => world.Watches.Following(each, budget).Watch);
        FreeName[] names = world.NamesIn(all);
        var arena = new Arena(
            world.Watches,
            [.. owed.Concat(followed).SelectMany(watch => watch.Signals), .. members.Select(each => each.HasMember)],
            names,
            budget
        );

        Bdd viable = members.Aggregate(arena.RunsOf(owed).Viable.Diagram(), (states, each) =>
            arena.Kernel.AndExists(states, arena[each.HasMember], arena.Kernel.Cube(each.GuessedSlots))
        );
        if (viable.IsTrue)
            return null;

        // What a watch that guesses owes may rest on latches that its follower does not read.
        IEnumerable<int> covered = world.Watches.ConeOf(followed.SelectMany(watch => watch.Signals)).Slots;
        Signal[] read = [.. arena.Kernel.Support(viable).Except(covered).Select(slot => world.Watches.Circuit.Slot(slot))];
        DiagramSpace sofar = arena.SpaceOf(followed, read);
        return arena.LeapsOf(followed, read).Connect(sofar.Initial.Diagram(), !viable)
            ? () =>
                new Run(
                    world.Watches.RowsOf(arena.FramesOf(Walk.Along(sofar, sofar.WayTo(sofar.SetOf(!viable))!)), names, budget),
                    null
                )
            : null;
    }
}
