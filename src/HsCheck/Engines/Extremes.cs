using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>The shortest and the longest track that starts in a reachable state and satisfies a term.</summary>
/// <param name="Shortest">A shortest one.</param>
/// <param name="Longest">A longest one, or if there is none, one with a cycle.</param>
/// <param name="Cycle">The states of <paramref name="Longest"/> that can be repeated any number of times.</param>
internal sealed record Extremes(int[] Shortest, int[] Longest, Range? Cycle)
{
    /// <summary>
    /// Both are paths in the product, among the pairs that can still come to acceptance. Null if there is no track.
    /// </summary>
    public static Extremes? Of(Term term, AutomataEngine engine) =>
        engine.Scheduler.InBestDirection(engine.Problem.OnTracks(term), Direction.Forward, (reading, automaton) =>
        {
            StateSet reachable = engine.Problem.Space.Reachable;
            (Product product, _, var after) = engine.Multiply(automaton, reading, reachable);
            StateSpace pairs = product.Space;
            StateSet accepting = after(automaton.Accepts) & product.Lift(reachable);
            StateSet live = pairs.Closure(accepting, Direction.Backward, pairs.All),
                starts = pairs.Initial & live;
            if (starts.IsEmpty)
                return null;

            int[] shortest = InTimeOrder(pairs.ShortestPath(starts, accepting, live)!);
            LongestPaths longest = pairs.LongestPathsIn(live, int.MaxValue);
            if (longest.Greatest is { } greatest)
            {
                return new Extremes(
                    shortest,
                    InTimeOrder(longest.PathFrom(pairs.Pick(starts & longest.AtLeast(greatest)), greatest)),
                    null
                );
            }

            StateSet endless = longest.AtLeast(int.MaxValue);
            Walk lasso = new Lassos(pairs, Acceptance.EveryRun).From(starts & endless, endless);
            int loop = lasso.Loop!.Value;
            int[] exit = pairs.ShortestPath(pairs.Only(lasso.States[loop]), accepting, live)!;
            Range cycle =
                reading == Direction.Forward
                    ? loop..lasso.States.Length
                    : exit.Length..(exit.Length + lasso.States.Length - loop);
            return new Extremes(shortest, InTimeOrder([.. lasso.States, .. exit]), cycle);

            int[] InTimeOrder(int[] path) => reading.Order(Array.ConvertAll(path, product.Lower));
        });
}
