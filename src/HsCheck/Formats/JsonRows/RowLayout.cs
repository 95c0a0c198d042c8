using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using HsCheck.Collections;

namespace HsCheck.Formats.JsonRows;

/// <summary>A value in the text of a row. That of a string is without its quotes.</summary>
internal readonly record struct Scalar(JsonTokenType Type, int Start, int Length);

/// <summary>
/// All of one row's text but its values. A program writes most rows alike, and one that has the same text around plain values is
/// valid JSON with the same keys, so it needs no parser.
/// </summary>
internal sealed class RowLayout
{
    private static readonly SearchValues<byte> EndsPlainText = SearchValues.Create([
        (byte)'"',
        (byte)'\\',
        .. Enumerable.Range(0, ' ').Select(code => (byte)code),
    ]);

    // What stands before each value, and at last what follows them all.
    private readonly byte[][] _between;

    /// <param name="row">A row that the parser has taken.</param>
    /// <param name="values">Where its values are, with their quotes.</param>
    public RowLayout(ReadOnlySpan<byte> row, IReadOnlyList<Range> values)
    {
        (_between, Values) = (new byte[values.Count + 1][], new Scalar[values.Count]);
        for (int place = 0; place <= values.Count; place++)
        {
            _between[place] = row[(place == 0 ? 0 : values[place - 1].End)..(place == values.Count ? ^0 : values[place].Start)]
                .ToArray();
        }
    }

    /// <summary>Those of the row that has just fitted.</summary>
    public Scalar[] Values { get; }

    public bool Fits(ReadOnlySpan<byte> row)
    {
        (int at, Scalar[] values) = (0, Values);
        for (int place = 0; place < values.Length; place++)
        {
            if (!StartsWith(row[at..], _between[place]))
                return false;
            at += _between[place].Length;
            (JsonTokenType type, int length) = PlainValue(row[at..]);
            if (length == 0)
                return false;
            values[place] = type == JsonTokenType.String ? new Scalar(type, at + 1, length - 2) : new Scalar(type, at, length);
            at += length;
        }

        return row.Length - at == _between[^1].Length && StartsWith(row[at..], _between[^1]);
    }

    /// <summary>Most keys are so short that a call would cost more than comparing them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> start) =>
        start.Length <= sizeof(ulong) && start.Length <= text.Length
            ? Hashing.Pack(text[..start.Length]) == Hashing.Pack(start)
            : text.StartsWith(start);

    /// <summary>The length is 0 for anything else, such as a string with an escape or a number with an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (JsonTokenType Type, int Length) PlainValue(ReadOnlySpan<byte> text) =>
        text switch
        {
            [(byte)'t', (byte)'r', (byte)'u', (byte)'e', ..] => (JsonTokenType.True, 4),
            [(byte)'f', (byte)'a', (byte)'l', (byte)'s', (byte)'e', ..] => (JsonTokenType.False, 5),
            [(byte)'n', (byte)'u', (byte)'l', (byte)'l', ..] => (JsonTokenType.Null, 4),
            [(byte)'"', .. var rest] => (
                JsonTokenType.String,
                rest.IndexOfAny(EndsPlainText) is >= 0 and var end && rest[end] == '"' ? end + 2 : 0
            ),
            _ => (JsonTokenType.Number, NumberLength(text)),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NumberLength(ReadOnlySpan<byte> text)
    {
        int start = text is [(byte)'-', ..] ? 1 : 0;
        int end = PastDigits(text, start);
        if (end == start || (text[start] == '0' && end > start + 1))
            return 0;
        return end < text.Length && text[end] == '.' && PastDigits(text, end + 1) is var past && past > end + 1 ? past : end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PastDigits(ReadOnlySpan<byte> text, int at)
    {
        while (at < text.Length && (uint)(text[at] - '0') <= 9)
            at++;
        return at;
    }
}
