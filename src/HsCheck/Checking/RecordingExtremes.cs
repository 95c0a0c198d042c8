using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Checking;

/// <summary>The stretches of a recording that <c>measure</c> asks for, among those that satisfy a formula.</summary>
internal sealed class RecordingExtremes(RecordingEngine engine, Formula formula)
{
    private readonly StretchCompiler _compiler = engine.Compiler;
    private readonly Stretches _tracks = engine.Compiler.Tracks(formula, true);
    private readonly RowReadings _readings = new(engine.Compiler.Measures);

    public RowRange? Shortest() =>
        engine.Minimal(_tracks, new RowRange(0, _compiler.Recording.Count - 1)) is [_, ..] found
            ? found.MinBy(range => range.Length)
            : null;

    public RowRange? Longest() => engine.Maximal(_tracks) is [_, ..] found ? found.MaxBy(range => range.Length) : null;

    /// <summary>
    /// The greatest value of a sum for the sign 1, and the least for -1. Each round asks for any better stretch, and then for one
    /// that is better by half of what may be left, so the rounds are about as many as the values have bits.
    /// </summary>
    public (Rational Value, RowRange Range)? Towards(int sign, MeasureSum sum)
    {
        Stretches tracks = _tracks;
        if (Array.Find(sum.Summands, summand => summand.Divisor?.IsTimed == true) is { Divisor: var duration } divided)
        {
            tracks = _compiler.Join(
                true,
                [
                    tracks,
                    _compiler.Measures.Compare(
                        new MeasureSum([new Summand(divided.Origin, 1, Measure: duration)]),
                        Comparator.Greater,
                        true
                    ),
                ]
            );
        }

        if (Valued(tracks) is not { } best)
            return null;
        (Rational gap, bool isBounded) = (1, false);
        while (Beyond(best.Value) is { } better)
        {
            (Rational Value, RowRange Range)? far = Beyond(better.Value + (gap * sign));
            isBounded |= far is null;
            (best, gap) = (far ?? better, isBounded ? gap / 2 : gap * 4);
        }

        return best;

        (Rational Value, RowRange Range)? Valued(Stretches among) =>
            engine.Earliest(among) is { } range ? (_readings.ValueOf(sum, range)!.Value, range) : null;

        (Rational Value, RowRange Range)? Beyond(Rational bound)
        {
            var excess = new MeasureSum([.. sum.Summands, new Summand(sum.Summands[0].Origin, -bound)]);
            return Valued(
                _compiler.Join(
                    true,
                    [tracks, _compiler.Measures.CompareAsRead(excess, sign > 0 ? Comparator.Greater : Comparator.Less, true)]
                )
            );
        }
    }
}
