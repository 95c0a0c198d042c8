using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Models.Listed;

/// <summary>
/// Fair cycles among listed states, by Emerson and Lei's method for Streett pairs. A component that has a request and lacks its
/// response has no fair cycle through that request, so those states are dropped, and what is left of it is searched again. Each
/// round is one pass, and a pair acts at most once on any state's component, so the rounds are at most one more than the pairs.
/// </summary>
internal static class FairComponents
{
    /// <summary>The states of a set that have a fair run inside it, and those of them that lie on a fair cycle.</summary>
    public static (BitSet Fair, BitSet OnCycles) Find(ListedSpace space, BitSet within, Acceptance acceptance)
    {
        Graph graph = space.Graph;
        BitSet[] justice = [.. acceptance.Justice.Select(set => set.Bits())];
        (BitSet fair, BitSet onCycles) = (new(graph.StateCount), new(graph.StateCount));
        bool isFirstRound = true;
        for (BitSet open = within; !open.IsEmpty; isFirstRound = false)
        {
            var again = new BitSet(graph.StateCount);
            Components.Visit(graph, open, space.Budget, (members, isCycle) =>
            {
                if (isCycle && MeetsAll(members, justice))
                    Settle(members, acceptance.Compassion, onCycles, again);
                if (isFirstRound && (onCycles.Contains(members[0]) || LeadsInto(fair, members, graph)))
                    AddAll(members, fair);
            });
            open = again;
            if (!isFirstRound && open.IsEmpty)
                return (space.Closure(new ListedSet(onCycles), Direction.Backward, new ListedSet(within)).Bits(), onCycles);
        }

        // Components come after all that they lead to, so a single round has also told which can reach a fair one.
        return (fair, onCycles);
    }

    /// <summary>Takes a just component as fair, or leaves its states without an unanswered request for the next round.</summary>
    private static void Settle(ReadOnlySpan<int> members, IReadOnlyList<StreettPair> compassion, BitSet onCycles, BitSet again)
    {
        List<BitSet>? unanswered = null;
        foreach (StreettPair pair in compassion)
        {
            if (Meets(members, pair.Request.Bits()) && !Meets(members, pair.Response.Bits()))
                (unanswered ??= []).Add(pair.Request.Bits());
        }

        if (unanswered is null)
        {
            AddAll(members, onCycles);
            return;
        }

        foreach (int member in members)
        {
            if (!unanswered.Exists(request => request.Contains(member)))
                again.Add(member);
        }
    }

    private static bool LeadsInto(BitSet set, ReadOnlySpan<int> members, Graph graph)
    {
        foreach (int member in members)
        {
            if (Meets(graph.Successors(member), set))
                return true;
        }

        return false;
    }

    private static bool MeetsAll(ReadOnlySpan<int> members, BitSet[] sets)
    {
        foreach (BitSet set in sets)
        {
            if (!Meets(members, set))
                return false;
        }

        return true;
    }

    private static bool Meets(ReadOnlySpan<int> members, BitSet set)
    {
        foreach (int member in members)
        {
            if (set.Contains(member))
                return true;
        }

        return false;
    }

    private static void AddAll(ReadOnlySpan<int> members, BitSet set)
    {
        foreach (int member in members)
            set.Add(member);
    }
}
