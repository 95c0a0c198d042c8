using System.Buffers;
using System.Numerics;
using System.Text;
using HsCheck.Collections;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Vcd;

/// <summary>
/// A signal whose values are wanted. Of several at one time the last stands, so a value waits until that time is over.
/// </summary>
/// <param name="builder">Takes the values.</param>
/// <param name="variable">Its declaration.</param>
/// <param name="slice">If it is only some bits of that, which.</param>
internal sealed class VcdSignal(ColumnBuilder builder, VcdVariable variable, Slice? slice)
{
    private static readonly SearchValues<byte> Levels = SearchValues.Create("01xzXZuUwWlLhH-"u8);
    private static readonly SearchValues<byte> KnownLevels = SearchValues.Create("01lLhH"u8);

    private readonly int _width = slice?.Width ?? variable.Width;
    private readonly bool _isSigned = slice is null && variable.Type is "integer" or "int" or "shortint" or "longint" or "byte";
    private byte[] _waiting = new byte[16];
    private int _length;
    private bool _hasFired;
    private bool _isHidden;

    /// <summary>An event is true at each time when it fires, and false at all others.</summary>
    public bool IsEvent { get; } = variable.Type == "event";

    public int Code => variable.Heading.Key;

    public bool IsWaiting { get; private set; }

    /// <summary>Takes a value with its prefix; a scalar has none.</summary>
    /// <exception cref="CellFault">It does not fit the signal.</exception>
    public void Set(ReadOnlySpan<byte> value)
    {
        // Some writers print a vector as Python does.
        value = value is [(byte)'b', (byte)'0', (byte)'b', _, ..] ? value[2..] : value;
        if (
            value is [(byte)'b' or (byte)'B', .. var bits]
            && (bits.ContainsAnyExcept(Levels) || bits.Length > Limits.VectorWidth)
        )
        {
            throw new CellFault(
                $"{Names.Cite(Encoding.UTF8.GetString(value))} is no vector of at most {Limits.VectorWidth} bits"
            );
        }

        Arrays.Ensure(ref _waiting, value.Length);
        value.CopyTo(_waiting);
        (_length, IsWaiting) = (value.Length, true);
    }

    /// <summary>
    /// While dumping is off nothing is known, whatever the writer puts there. Then the last value stands again.
    /// </summary>
    public void Hide(bool isHidden) => (_isHidden, IsWaiting) = (isHidden, true);

    /// <summary>Makes the waiting value that of a row.</summary>
    public void Commit(int row)
    {
        FillTo(row);
        ReadOnlySpan<byte> value = _isHidden || _length == 0 ? "x"u8 : _waiting.AsSpan(0, _length);
        IsWaiting = false;
        switch (char.ToLowerInvariant((char)value[0]))
        {
            case 's':
                builder.AddText(VcdHeader.Unescaped(value[1..]));
                break;
            case 'r' when builder.Missing?.Has(Encoding.UTF8.GetString(value[1..])) == true:
                builder.AddMissing();
                break;
            case 'r' when NumberText.Read(Encoding.UTF8.GetString(value[1..]), DecimalMark.Point) is var (digits, places):
                builder.Add(digits, places);
                break;
            case 'r' when Infinity.SignOf(Encoding.UTF8.GetString(value[1..])) is { } sign:
                builder.AddInfinity(sign);
                break;
            case 'r':
                builder.AddMissing();
                break;
            default:
                AddBits(Own(value[0] is (byte)'b' or (byte)'B' ? value[1..] : value));
                break;
        }

        _hasFired = IsEvent && value is [(byte)'1'];
    }

    public void FillTo(int row)
    {
        if (IsEvent && builder.Count < row && (_hasFired || builder.Count == 0))
            builder.Add(false);
        builder.FillTo(row, keepsValue: true);
    }

    /// <summary>A short vector extends with 0, unless it starts with x or z.</summary>
    private ReadOnlySpan<byte> Own(ReadOnlySpan<byte> bits) =>
        slice is not var (right, width, _) || bits.IsEmpty ? bits
        : right < bits.Length ? bits[Math.Max(0, bits.Length - right - width)..^right]
        : KnownLevels.Contains(bits[0]) ? "0"u8
        : "x"u8;

    /// <summary>L and H are weak 0 and 1.</summary>
    private void AddBits(ReadOnlySpan<byte> bits)
    {
        if (bits.IsEmpty || bits.ContainsAnyExcept(KnownLevels))
        {
            builder.AddMissing();
            return;
        }

        bool isNegative = _isSigned && _width > 1 && bits.Length == _width && IsHigh(bits[0]);
        if (_width <= 1 && bits.Length == 1)
        {
            builder.Add(IsHigh(bits[0]));
        }
        else if (bits.Length < 63)
        {
            builder.Add(Packed(bits) - (isNegative ? 1L << _width : 0), 0);
        }
        else
        {
            BigInteger value = Packed(bits[..(bits.Length % 32)]);
            for (int start = bits.Length % 32; start < bits.Length; start += 32)
                value = (value << 32) + Packed(bits.Slice(start, 32));
            builder.Add(value - (isNegative ? BigInteger.One << _width : 0), 0);
        }
    }

    private static bool IsHigh(byte bit) => bit is (byte)'1' or (byte)'h' or (byte)'H';

    private static long Packed(ReadOnlySpan<byte> bits)
    {
        long value = 0;
        foreach (byte bit in bits)
            value = (2 * value) + (IsHigh(bit) ? 1 : 0);
        return value;
    }
}
