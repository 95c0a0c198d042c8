using HsCheck.Terms;

namespace HsCheck.Engines.Refining;

/// <summary>In linear-past time, answers for a diamond that goes on from a track and then looks back into its history.</summary>
/// <param name="refinement">One that settles the diamond.</param>
/// <param name="history">The states before the track, from an initial one.</param>
internal sealed class HistoryOracle(Refinement refinement, ReadOnlyMemory<int> history) : IOracle
{
    public bool Holds(Term diamond, ReadOnlyMemory<int> track) =>
        refinement.Lift(diamond) is { Kind: TermKind.Diamond } lifted && refinement.Engine.Holds(lifted, Raised(track));

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track) =>
        Array.ConvertAll(refinement.Engine.Witness(refinement.Lift(diamond), Raised(track)), refinement.Lower);

    private int[] Raised(ReadOnlyMemory<int> track)
    {
        int[] path = [.. history.Span, .. track.Span];
        refinement.Space.Budget.Spend(path.Length);
        for (int index = 0; index < path.Length; index++)
            path[index] = refinement.Raise(index == 0 ? null : path[index - 1], path[index]);
        return path[history.Length..];
    }
}
