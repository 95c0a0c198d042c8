using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>
/// Keeps the length, the sum and the selected values of a track. The sum is cut off where nothing that follows can bring it back
/// below the threshold, so the states are finitely many unless the inequality is a balance.
/// </summary>
internal sealed class InequalityAutomaton : Automaton
{
    private const int Length = 0;
    private const int Sum = 1;
    private const int Selected = 2;

    // The sum of a generous window, once it has risen out of it.
    private const long Boundless = long.MaxValue;

    private readonly Inequality _inequality;
    private readonly Weighting _weighting;
    private readonly Direction _reading;
    private readonly SequenceTable<long> _registers = new();
    private readonly Dictionary<int, long[]> _valuesOfColour = [];

    public InequalityAutomaton(Colouring uniform, Inequality inequality, Direction reading, Effort effort)
        : base(
            uniform.Split(Functions(inequality.Weighting).SelectMany(levels => levels.All).Select(level => level.States)),
            effort
        )
    {
        (_inequality, _weighting, _reading) = (inequality, inequality.Weighting, reading);
        _registers.Intern(new long[Selected + _weighting.Selections.Length]);
    }

    public override int StateCount => _registers.Count;

    private Int128 Enough => (Int128)_inequality.Threshold - _weighting.LeastSelected;

    public long SelectedIn(int state) => _registers[state][Selected..].ToArray().Sum();

    public override bool Accepts(int state) => (Int128)_registers[state][Sum] + SelectedIn(state) >= _inequality.Threshold;

    public override bool IsUniversal(int state) =>
        _inequality.MaxLength is null && _registers[state][Sum] >= (_inequality.Window is null ? Enough : Boundless);

    protected override void Expand(int state, int colour, List<int> successors)
    {
        (long[] next, long[] values) = ([.. _registers[state]], ValuesOf(colour));
        for (int index = 0; index < _weighting.Selections.Length; index++)
        {
            next[Selected + index] =
                state == Start
                    ? values[1 + index]
                    : Select(_weighting.Selections[index].Kind, next[Selected + index], values[1 + index]);
        }

        next[Length] = _inequality.MaxLength is null ? 1 : next[Length] + 1;
        Int128 exact = (Int128)next[Sum] + values[0];
        if (
            (
                next[Sum] == Boundless ? Boundless
                : _inequality.Window is { } window ? InWindow(exact, window)
                : CutOff(exact, next[Length])
            )
            is not { } sum
        )
        {
            return;
        }

        next[Sum] =
            sum >= long.MinValue && sum <= long.MaxValue ? (long)sum : throw MeasureBinder.Overflow(_inequality.Written.Origin);
        successors.Add(_registers.Intern(next));
    }

    /// <summary>Null if the track can no longer be accepted.</summary>
    private Int128? CutOff(Int128 sum, long length)
    {
        if (_inequality.MaxLength - length is not { } left)
            return Int128.Min(sum, Enough);
        (Int128 mayRise, Int128 mayFall) = (
            (Int128)left * _weighting.Weights.Greatest,
            (Int128)left * Math.Max(0, -_weighting.Weights.Least)
        );
        return left < 0 || sum + mayRise + _weighting.GreatestSelected < _inequality.Threshold
            ? null
            : Int128.Min(sum, Enough + mayFall);
    }

    private Int128? InWindow(Int128 sum, Window window)
    {
        Int128 margin = (Int128)window.Width * Math.Max(_weighting.Weights.Greatest, -_weighting.Weights.Least);
        Int128 top = Int128.Max(0, Enough) + margin;
        Int128 bottom = Int128.Min(0, (Int128)_inequality.Threshold - _weighting.GreatestSelected) - margin;
        if (window.IsGenerous)
            return sum > top ? Boundless : Int128.Max(sum, bottom);
        return sum < bottom ? null : Int128.Min(sum, top);
    }

    private static IEnumerable<Levels> Functions(Weighting weighting) =>
        [weighting.Weights, .. weighting.Selections.Select(each => each.Values)];

    private long Select(MeasureKind kind, long before, long value) =>
        kind switch
        {
            MeasureKind.Min => Math.Min(before, value),
            MeasureKind.Max => Math.Max(before, value),
            _ => kind == MeasureKind.First == (_reading == Direction.Forward) ? before : value,
        };

    private long[] ValuesOf(int colour) =>
        _valuesOfColour.GetValueOrDefault(colour)
        ?? (
            _valuesOfColour[colour] = [.. Functions(_weighting).Select(levels => levels.ValueOf(Colouring.Sample(colour))!.Value)]
        );
}
