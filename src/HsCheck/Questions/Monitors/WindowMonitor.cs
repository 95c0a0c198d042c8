using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Engines.Sat;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Questions.Monitors;

/// <summary>
/// Sums over a sliding window. Whether a window has k states of some kind depends only on how long ago the last k were, so it keeps a
/// queue of k timers, or the window's own states if those are fewer.
/// </summary>
internal sealed class WindowMonitor(Problem problem, NetlistBuilder monitor, TrackMonitor tracks)
{
    private readonly Circuit _circuit = monitor.Circuit;

    /// <summary>Whether some stretch of these lengths that ends now satisfies a term; null if one window cannot tell.</summary>
    public Signal? Of(Term term, Bounds lengths)
    {
        if (lengths.High is not { } width || !IsOfSums(term))
            return null;
        if (lengths.Low == width)
        {
            return Value(term, width, isWhole: true)
                & tracks.Exact(problem.Terms.Atom(new AtLeast(problem.Terms.Everywhere, width)), monitor.IsFirst);
        }

        // What only grows with its stretch is true of some suffix just if it is of the longest.
        return lengths.Low == 1 && term is { IsDual: false, Atom: AtLeast or Inequality { Weighting.Weights.Least: >= 0 } }
            ? Value(term, width, isWhole: false)
            : null;
    }

    private static bool IsOfSums(Term term) =>
        term.Kind is TermKind.True or TermKind.False or TermKind.And or TermKind.Or
            ? Array.TrueForAll(term.Operands, IsOfSums)
            : term.Atom is Throughout or AtLeast or AtEnd or Inequality { Weighting.Selections: [] };

    private BitVector Number(BigInteger number) => BitVector.Of(_circuit, number);

    /// <summary>On the last so many states, or unless the window must be whole, on all if there are fewer.</summary>
    private Signal Value(Term term, int width, bool isWhole) =>
        term switch
        {
            { IsDual: true } => !Value(term.Negation, width, isWhole),
            { Atom: Throughout(var letter) } => !Has(!tracks.SignalOf(letter), 1, width),
            { Atom: AtEnd(var test, var end) } => end == Direction.Backward
                ? tracks.SignalOf(test)
                : Last(tracks.SignalOf(test), width)[^1],
            { Atom: AtLeast(var counted, int count) } => Counts(tracks.SignalOf(counted), count, width, isWhole),
            { Atom: Inequality sum } => Weighs(sum, width, isWhole),
            _ => _circuit.All(term.Operands.Select(operand => Value(operand, width, isWhole))),
        };

    private Signal Weighs(Inequality sum, int width, bool isWhole)
    {
        Levels weights = sum.Weighting.Weights;
        if (sum.MaxLength < width)
            return _circuit.False;
        if (weights.All is [var high, var low] && (isWhole || low.Value == 0))
        {
            BigInteger count = new Rational(
                sum.Threshold - ((BigInteger)width * low.Value),
                (BigInteger)high.Value - low.Value
            ).Ceiling;
            return Counts(
                tracks.SignalOf(problem.Terms.Proposition(high.States)),
                (int)BigInteger.Clamp(count, 0, width + 1),
                width,
                isWhole
            );
        }

        BitVector now = tracks.ValueOf(weights);
        Signal[][] bits = [.. Enumerable.Range(0, now.Width).Select(place => Last(now[place], width))];
        return !Total(Enumerable.Range(0, width).Select(age => BitVector.Of(bits.Length, place => bits[place][age])))
            .IsLess(Number(sum.Threshold));
    }

    /// <summary>A whole window has many of one kind just if it has few of the other.</summary>
    private Signal Counts(Signal counted, int count, int width, bool isWhole) =>
        isWhole && width - count + 1 < count ? !Has(!counted, width - count + 1, width) : Has(counted, count, width);

    private Signal Has(Signal counted, int count, int width)
    {
        if (count <= 0 || count > width)
            return _circuit.Constant(count <= 0);
        int bits = (int)new BigInteger(width).GetBitLength();
        if ((long)count * bits >= width)
            return !Total(Last(counted, width).Select(each => BitVector.Unsigned(_circuit, [each]))).IsLess(Number(count));

        // Each timer says for how many states, this one included, its state stays in the window.
        (BitVector younger, Signal isInside) = (Number(width), _circuit.False);
        for (int place = 0; place < count; place++)
        {
            problem.Budget.Spend(64 * bits);
            Signal[] timer = monitor.Register(bits);
            BitVector kept = BitVector.Unsigned(_circuit, timer),
                left = BitVector.Select(counted, younger, kept);
            (younger, isInside, BitVector next) = (kept, !left.IsEqual(Number(0)), left.Minus(Number(1)));
            foreach ((int bit, Signal latch) in timer.Index())
                monitor.SetNext(latch, isInside & next[bit]);
        }

        return isInside;
    }

    /// <summary>A signal now and in the states before, where it is false before the first.</summary>
    private Signal[] Last(Signal signal, int count)
    {
        problem.Budget.Spend(16L * count);
        List<Signal> values = [signal];
        while (values.Count < count)
            values.Add(signal.IsFalse ? signal : monitor.Latch(_ => values[^1]));
        return [.. values];
    }

    private BitVector Total(IEnumerable<BitVector> numbers)
    {
        BitVector[] layer = [.. numbers];
        for (
            ;
            layer.Length > 1;
            layer = [.. layer.Chunk(2).Select(pair => pair is [var one, var other] ? one.Plus(other) : pair[0])]
        )
        {
            problem.Budget.Spend(64L * layer.Length * layer[0].Width);
        }

        return layer[0];
    }
}
