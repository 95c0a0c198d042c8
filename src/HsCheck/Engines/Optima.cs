using HsCheck.Automata;
using HsCheck.Engines.Weighing;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>The least or the greatest value of a sum or a ratio.</summary>
/// <param name="Value">Null if it has no bound.</param>
/// <param name="Track">A track that has the value, or that shows the cycle.</param>
/// <param name="Cycle">If no track has the value, the states whose repetition leads towards it.</param>
internal sealed record Optimum(Rational? Value, int[] Track, Range? Cycle);

/// <summary>Optimises a sum of measures over the tracks that start in a reachable state and satisfy a term.</summary>
internal sealed class Optima
{
    private readonly Product _product;
    private readonly Bounds _lengths;
    private readonly Levels _weights;
    private readonly StateSet _live;
    private readonly Levels _ends;
    private readonly Rational _scale;
    private readonly Rational _constant;

    // For a ratio, by how much its divisor is less than the length.
    private readonly int? _shortfall;

    public Optima(
        AutomataEngine engine,
        Term term,
        (Weighting Weighting, Rational Scale, Rational Constant) sum,
        int? shortfall,
        Formula written
    )
    {
        SearchProblem problem = engine.Problem;
        (_lengths, Term guard) = problem.LengthsApart(term);
        (Weighting weighting, _scale, _constant) = sum;

        // An automaton without weights keeps just the selected values, which a path gets at its end.
        var selecting = new Inequality(
            weighting with
            {
                Weights = weighting.Weights.Map(_ => 0),
            },
            weighting.LeastSelected,
            written
        );
        var selector = new InequalityAutomaton(engine.Uniform, selecting, Direction.Forward, engine.Scheduler.Effort);
        var automaton = new GuardedAutomaton(selector, engine.Scheduler.Compile(guard, Direction.Forward));
        AutomatonProduct product = engine.Multiply(automaton, Direction.Forward, problem.Space.Reachable);
        ILookup<long, int> accepting = automaton
            .AcceptingStates()
            .ToLookup(state => selector.SelectedIn(automaton.InnerOf(state)));
        (_product, _shortfall) = (product.Pairs, shortfall);
        _lengths = _lengths with { Low = Math.Max(_lengths.Low, 1 + (shortfall ?? 0)) };
        _ends = Levels.Of(accepting.Select(states => new Level(states.Key, product.After(states.ToHashSet().Contains))));
        _live = Pairs.Closure(_ends.All.Aggregate(Pairs.None, (all, end) => all | end.States), Direction.Backward, Pairs.All);
        _weights = weighting.Weights;
    }

    private StateSpace Pairs => _product.Space;

    /// <summary>The greatest value for the sign 1, and the least for -1. Null if there is no track.</summary>
    public Optimum? Towards(int sign)
    {
        Optimum? found = _shortfall is not null
            ? BestRatio(sign)
            : Heaviest(_weights.Map(weight => sign * weight), _ends.Map(weight => sign * weight));
        if (found is null)
            return null;
        Rational? value = found.Value * sign / _scale + (_shortfall is null ? _constant : 0);
        return new Optimum(value, Array.ConvertAll(found.Track, _product.Lower), found.Cycle);
    }

    private Optimum? Heaviest(Levels weights, Levels ends)
    {
        var paths = new HeaviestPaths(new Weights(_product, [(weights, null)]), _live, Pairs.Initial, ends);
        (long Weight, int Length)? best = null;
        foreach (int length in paths.Lengths(_lengths))
        {
            if (paths.GainingCycle(length, _lengths) is var (path, cycle))
                return new Optimum(null, path, cycle);
            if (paths.Greatest(length) is { } weight && !(best?.Weight >= weight))
                best = (weight, length);
        }

        return best is var (greatest, states) ? new Optimum(greatest, paths.Heaviest(states), null) : null;
    }

    /// <summary>
    /// Dinkelbach's iteration. With the best ratio so far taken off each weight, a gaining cycle has a better mean, and a path of
    /// positive weight a better ratio. When there is neither, a path of weight 0 attains the ratio, and without one it is a
    /// limit.
    /// </summary>
    private Optimum? BestRatio(int sign)
    {
        (Levels weights, Levels ends) = (_weights.Map(weight => sign * weight), _ends.Map(weight => sign * weight));
        Rational constant = _constant * _scale * sign;
        Optimum? best = null;
        while (true)
        {
            Rational ratio = best?.Value ?? 0;
            (long above, long below) = ((long)ratio.Numerator, (long)ratio.Denominator);
            if (
                Heaviest(weights.Map(weight => checked((weight * below) - above)), ends.Map(weight => checked(weight * below)))
                is not { } found
            )
            {
                return null;
            }

            int[] repeated = found.Track[found.Cycle ?? ..];
            Rational total = repeated.Sum(pair => weights.ValueOf(_product.Lower(pair))!.Value);
            Rational own = found.Cycle is null
                ? (total + ends.ValueOf(found.Track[^1])!.Value + constant) / (repeated.Length - _shortfall!.Value)
                : total / repeated.Length;
            int gain = best is null ? 1 : (own - ratio).Sign;
            if (gain <= 0)
                return gain == 0 ? found with { Value = own } : best;
            best = found with { Value = own };
        }
    }
}
