using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>The checks that an engine's answer must pass. A failure is a fault in hscheck, and never becomes a verdict.</summary>
internal static class Replay
{
    public static void Require(bool condition, string failure)
    {
        if (!condition)
            throw new InvalidOperationException($"replay failed: {failure}");
    }

    public static void RequireInitialTrack(Problem problem, int[] states)
    {
        RequireTrack(problem, states);
        Require(problem.Model.Initial.Contains(states[0]), "the counterexample does not start in an initial state");
    }

    /// <summary>Requires a witness of A, Ā, B̄ or Ē to be a track that stands in that relation.</summary>
    public static void RequireRelated(Problem problem, ReadOnlySpan<int> track, Relation relation, ReadOnlySpan<int> witness)
    {
        RequireTrack(problem, witness);
        Require(
            relation switch
            {
                Relation.A => witness[0] == track[^1],
                Relation.ABar => witness[^1] == track[0],
                Relation.BBar => witness.Length > track.Length && witness.StartsWith(track),
                _ => witness.Length > track.Length && witness.EndsWith(track),
            },
            $"a witness does not stand in the relation {relation.Symbol()}"
        );
    }

    private static void RequireTrack(Problem problem, ReadOnlySpan<int> states)
    {
        Require(states.Length >= problem.MinLength, "a track is too short");
        for (int i = 1; i < states.Length; i++)
            Require(problem.Model.Graph.HasTransition(states[i - 1], states[i]), "a track takes a step that the model lacks");
    }
}
