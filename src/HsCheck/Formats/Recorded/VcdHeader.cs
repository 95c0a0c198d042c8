using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads the declarations of a value change dump.</summary>
internal sealed partial class VcdHeader(VcdWords words, RecordingBuilder table)
{
    /// <summary>The comment by which hscheck says that a dump is a model's path, whose names have no scope around them.</summary>
    public const string PathComment = "a path of a model: each state lasts 1";

    private readonly List<string> _scopes = [];
    private readonly List<(Heading Heading, string Type, int Width)> _declared = [];

    public SequenceTable<byte> Codes { get; } = new();

    /// <summary>By the number of their code; null for those that are not wanted.</summary>
    public VcdSignal?[] Signals { get; private set; } = [];

    public TimeAmount Timescale { get; private set; } = TimeAmount.One;

    public Rational TimeZero { get; private set; } = 0;

    public bool IsPath { get; private set; }

    /// <summary>Undoes the octal escapes of names and strings.</summary>
    public static string Unescaped(ReadOnlySpan<byte> word)
    {
        var bytes = new List<byte>();
        for (int index = 0; index < word.Length; index++)
        {
            bool isOctal =
                word[index..]
                is [(byte)'\\', >= (byte)'0' and <= (byte)'3', >= (byte)'0' and <= (byte)'7', >= (byte)'0' and <= (byte)'7', ..];
            bytes.Add(isOctal ? Convert.ToByte(Encoding.ASCII.GetString(word.Slice(index + 1, 3)), 8) : word[index]);
            index += isOctal ? 3 : 0;
        }

        return Encoding.UTF8.GetString([.. bytes]);
    }

    public void Read()
    {
        while (words.MoveNext() && words.Text is var keyword and not "$enddefinitions")
        {
            if (!keyword.StartsWith('$'))
                throw words.Error($"expected a declaration such as $var, or $enddefinitions, but found {Names.Cite(keyword)}");
            Take(keyword, words.Section());
        }

        if (words.Word.IsEmpty)
            throw words.Error("the file stops before $enddefinitions");
        words.Section();
        Declare();
    }

    private void Take(string keyword, List<string> section)
    {
        switch (keyword)
        {
            case "$scope":
                _scopes.Add(section.Count > 1 && !(IsPath && _scopes.Count == 0) ? NameOf(section[1]) : "");
                break;
            case "$upscope" when _scopes.Count > 0:
                _scopes.RemoveAt(_scopes.Count - 1);
                break;
            case "$timescale":
                Timescale = TimeAmount.Read(
                    string.Concat(section).ToLowerInvariant().Replace("sec", "s", StringComparison.Ordinal)
                ) ?? throw words.Error($"expected {TimeAmount.Expected} for the $timescale");
                break;
            case "$timezero":
                TimeZero = BigInteger.TryParse(string.Concat(section), CultureInfo.InvariantCulture, out BigInteger zero)
                    ? zero
                    : throw words.Error("expected an integer for the $timezero");
                break;
            case "$comment":
                IsPath |= string.Join(' ', section) == PathComment;
                break;
            case "$var":
                AddVariable(section);
                break;
            default:
                break;
        }
    }

    private static string NameOf(string word) =>
        Names.Normalize(word.StartsWith('\\') ? Unescaped(Encoding.UTF8.GetBytes(word[1..])) : word);

    private void AddVariable(List<string> section)
    {
        if (
            section is not [var type, var size, var code, var written, .. var rest]
            || !long.TryParse(size, NumberStyles.None, null, out long width)
        )
        {
            throw words.Error("expected a type, a width, a code and a name after $var");
        }

        if (width > Limits.VectorWidth)
            throw words.Error($"this vector has {width} bits, which is past the limit of {Limits.VectorWidth}");
        if (_declared.Count == Limits.Columns || _scopes.Count > Limits.ValueNesting)
        {
            throw words.Error(
                $"the file is past the limit of {Limits.Columns} signals, in {Limits.ValueNesting} levels of scopes"
            );
        }

        // A range is left off, and the number of a single bit is part of the name.
        bool isEscaped = written.StartsWith('\\');
        string select = BitRange().Replace(string.Concat(rest), "");
        string leaf = (isEscaped || rest.Count > 0 ? NameOf(written) : BitRange().Replace(NameOf(written), "")) + select;
        string scope = string.Concat(_scopes.Where(name => name.Length > 0).Select(name => name + "."));
        var heading = new Heading(scope + leaf, Codes.Intern(Encoding.UTF8.GetBytes(code)), scope.Length)
        {
            OtherLeaf = isEscaped ? written + select : null,
        };
        _declared.Add((heading, type, (int)width));
    }

    private void Declare()
    {
        HashSet<string> taken = [.. _declared.Select(each => each.Heading.Name)];
        IEnumerable<IGrouping<string, (Heading Heading, int Bit)>> buses =
            from each in _declared
            where each is { Width: 1, Heading.OtherLeaf: null } && each.Heading.Name.EndsWith(']')
            let match = BitOfBus().Match(each.Heading.Name)
            where match.Success && match.Groups[1].Length > each.Heading.Leaf && !taken.Contains(match.Groups[1].Value)
            group (each.Heading, int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture)) by match.Groups[1].Value;
        HashSet<int> needed = [];
        foreach ((int index, IGrouping<string, (Heading Heading, int Bit)> bits) in buses.Index())
        {
            var bus = new Heading(bits.Key, Codes.Count + index, bits.First().Heading.Leaf);
            table.Declare(bus, isComposed: true);
            if (!table.Keeps(bus))
                continue;
            needed.UnionWith(bits.Select(bit => bit.Heading.Key));
            table.Composed[bus.Key] = columns =>
                Bus(bus.Name, [.. bits.DistinctBy(bit => bit.Bit).Select(bit => (bit.Bit, columns[bit.Heading.Key]))]);
        }

        Signals = new VcdSignal?[Codes.Count];
        foreach ((Heading heading, string type, int width) in _declared)
        {
            if (table.Declare(heading, needed.Contains(heading.Key)) is { } builder)
                Signals[heading.Key] = new VcdSignal(builder, type, width);
        }
    }

    /// <summary>The number of a bus that comes as single bits, whose lowest counts 1.</summary>
    private static Column Bus(string name, (int Bit, Column Column)[] bits)
    {
        (int count, int lowest) = (bits[0].Column.Values.Count, bits.Min(bit => bit.Bit));
        BitSet missing = bits.Aggregate(new BitSet(count), (all, bit) => all.UnionWith(bit.Column.Missing));
        Numbers sum = Numbers.Sum(
            count,
            0,
            [.. bits.Select(bit => ((Rational)(BigInteger.One << (bit.Bit - lowest)), bit.Column.Values))]
        );
        return new Column(name, ColumnType.Number, sum.Times(Numbers.Ones(BitSet.Full(count) - missing, count)), missing);
    }

    [GeneratedRegex(@"\[-?[0-9]+:-?[0-9]+\]$")]
    private static partial Regex BitRange();

    [GeneratedRegex(@"^(.*)\[([0-9]{1,4})\]$")]
    private static partial Regex BitOfBus();
}
