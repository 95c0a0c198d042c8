using System.Numerics;
using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Vcd;

/// <summary>
/// The columns of a dump: its variables, the buses that come in parts, and those bits and slices of vectors that a formula names.
/// </summary>
internal sealed class VcdColumns(RecordingBuilder table, int codes)
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<int, VcdSignal> _byKey = [];
    private readonly Dictionary<(int Code, Slice Slice), int> _keysOfBits = [];
    private int _nextKey = codes;

    /// <summary>By the number of a code, those that take its values.</summary>
    public VcdSignal[]?[] Signals { get; } = new VcdSignal[]?[codes];

    public void Declare(List<VcdVariable> variables, string? clock)
    {
        ILookup<string, VcdVariable> byName = variables.ToLookup(variable => variable.Heading.Name);
        HashSet<string> inParts = [.. byName.Where(IsInParts).Select(parts => parts.Key)];
        _taken.UnionWith(variables.Select(variable => NameOf(variable).Name));
        HashSet<int> needed = [.. byName.Where(parts => inParts.Contains(parts.Key)).SelectMany(parts => DeclareBus([.. parts]))];
        foreach (VcdVariable variable in variables)
        {
            Listen(
                variable,
                NameOf(variable) with
                {
                    Bits = variable.Range,
                },
                needed.Contains(variable.Heading.Key) || NameOf(variable).Name == clock,
                slice: null
            );
        }

        foreach (string name in table.Sought.Where(name => name.EndsWith(']')))
            DeclareBits(name, variables);
        foreach (IGrouping<int, VcdSignal> listeners in _byKey.Values.GroupBy(signal => signal.Code))
            Signals[listeners.Key] = [.. listeners];

        // A part of a bus goes by its bits, and so does a part beside the whole.
        Heading NameOf(VcdVariable variable) =>
            variable.IsOneBit || inParts.Contains(variable.Heading.Name) || IsCovered(variable, byName[variable.Heading.Name])
                ? variable.AsPart
                : variable.Heading;
    }

    private static bool IsCovered(VcdVariable part, IEnumerable<VcdVariable> namesakes) =>
        part.Bits is not null
        && namesakes.Any(whole => whole.Width > part.Width && whole.Low <= part.Low && part.High <= whole.High);

    /// <summary>Whether some variables of one name are single bits, or ranges of which none has all the others.</summary>
    private static bool IsInParts(IEnumerable<VcdVariable> namesakes)
    {
        if (namesakes.Any(part => part.Bits is null))
            return false;
        (int low, int high) = (namesakes.Min(part => part.Low), namesakes.Max(part => part.High));
        return !namesakes.Any(part => !part.IsOneBit && part.Low == low && part.High == high);
    }

    /// <summary>The number of a bus, whose rightmost bit counts 1.</summary>
    private static Column Bus(string name, (int Shift, VcdVariable Part, Column Column)[] parts)
    {
        int count = parts[0].Column.Values.Count;
        BitSet missing = parts.Aggregate(new BitSet(count), (all, part) => all.UnionWith(part.Column.Missing));
        IEnumerable<(Rational, Numbers)> terms = parts.SelectMany(each =>
            new (Rational, Numbers)[]
            {
                (BigInteger.One << each.Shift, each.Column.Values),
                // A part that was read with a sign has none here.
                (
                    BigInteger.One << (each.Shift + each.Part.Width),
                    Numbers.Ones(each.Column.Values.Where(Comparator.Less, 0), count)
                ),
            }.Take(each.Part.Width > 1 ? 2 : 1)
        );
        Numbers sum = Numbers.Sum(count, 0, [.. terms]);
        return new Column(name, ColumnType.Number, sum.Without(missing), missing);
    }

    /// <summary>Gives the keys of the parts, if the bus is wanted.</summary>
    private IEnumerable<int> DeclareBus(VcdVariable[] namesakes)
    {
        VcdVariable[] parts = [.. namesakes.DistinctBy(part => part.Bits).OrderBy(part => part.Low)];
        (int low, int high, bool ascends) = (parts[0].Low, parts[^1].High, parts.Any(part => part.Ascends));
        bool isWhole =
            parts.Zip(parts.Skip(1)).All(pair => pair.First.High + 1 == pair.Second.Low)
            && parts.All(part => part.Width == part.High - part.Low + 1 && (part.Width == 1 || part.Ascends == ascends))
            && (long)high - low < Limits.VectorWidth;
        string[] names = Array.ConvertAll(ascends ? parts : [.. Enumerable.Reverse(parts)], part =>
            part.AsPart.Name[part.Heading.Leaf..]
        );
        Heading bus = parts[0].Heading with
        {
            Key = _nextKey++,
            Bits = ascends ? new BitRange(low, high) : new BitRange(high, low),
            Obstacle = isWhole
                ? null
                : $"the parts of {Names.Cite(parts[0].Heading.Name)} leave a gap, overlap or are too many, so they make no number; name one, as in {Names.Quote(names[0])}",
        };
        if (!_taken.Add(bus.Name))
            return [];
        table.Declare(bus, isComposed: true);
        if (isWhole)
            table.Log.Buses.Add((bus.Name, names));
        if (!isWhole || !table.Keeps(bus))
            return [];
        table.Composed[bus.Key] = columns =>
            Bus(
                bus.Name,
                Array.ConvertAll(parts, part => (ascends ? high - part.High : part.Low - low, part, columns[part.Heading.Key]))
            );
        return parts.Select(part => part.Heading.Key);
    }

    /// <summary>A subscript that is no number may choose any bit.</summary>
    private void DeclareBits(string sought, List<VcdVariable> variables)
    {
        (string name, BitRange? asked) =
            sought.Split('[', 2) is [var head, var keys] && keys.Any(char.IsLetter) ? (head, null)
            : BitRange.SelectedBy(sought) is var (stem, range) ? (stem, (BitRange?)range)
            : ("", null);
        IEnumerable<(VcdVariable Vector, BitRange Bits, int Place)> parts =
            from vector in variables
            where !vector.IsOneBit && vector.Heading.EndsIn(name) && vector.Range is not null
            from bits in asked is { } only
                ? [only]
                : Enumerable.Range(vector.Low, vector.Width).Select(bit => new BitRange(bit, bit))
            let place = vector.Range!.Value.PlaceOf(bits)
            where place is not null && _taken.Add($"{vector.Heading.Name}{bits}")
            select (vector, bits, place.Value);
        foreach ((VcdVariable vector, BitRange bits, int place) in parts)
        {
            // The bits of aliases are aliases too.
            (int Code, Slice Slice) source = (vector.Heading.Key, new Slice(place, bits.Width));
            int key = _keysOfBits.TryGetValue(source, out int known) ? known : _keysOfBits[source] = _nextKey++;
            Listen(vector, vector.Selecting($"{bits}") with { Key = key, Bits = bits }, isNeeded: false, source.Slice);
        }
    }

    private void Listen(VcdVariable variable, Heading heading, bool isNeeded, Slice? slice)
    {
        if (table.Declare(heading, isNeeded) is { } builder)
            _byKey[heading.Key] = new VcdSignal(builder, variable, slice);
    }
}
