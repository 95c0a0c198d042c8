using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>What an operand of a formula starts with.</summary>
internal enum MeasureStart
{
    /// <summary>Anything else, which includes <c>len &lt;= 5</c> and <c>first{p}</c>.</summary>
    None,

    /// <summary>A comparison such as <c>duration &lt; 5</c>. In CTL and LTL that is one of a variable.</summary>
    Ambiguous,
    Comparison,
}

/// <summary>Tells from the text alone whether a comparison of measures starts, so that the grammar never backtracks.</summary>
internal sealed class MeasureLookahead(ParseContext context, string text)
{
    private int _measures;
    private bool _hasBraces;
    private bool _hasFractionOrUnit;

    public MeasureStart At(int start)
    {
        (int position, int operators, bool isTally) = (start, 0, false);
        while (OperandEnd(position, operators > 0) is { } end)
        {
            position = AfterSpace(end);
            int length = OperatorLength(position, out bool isComparator);
            if (length == 0)
                break;
            if (operators++ == 0)
                isTally = isComparator && WordAt(start) is MeasureKind.Len or MeasureKind.Count;
            position = AfterSpace(position + length);
            isTally &= operators > 1 || !text.AsSpan(position).StartsWith('-');
        }

        if (_measures == 0 || (isTally && _measures == 1 && !_hasFractionOrUnit))
            return MeasureStart.None;
        if (operators == 0)
        {
            return _hasBraces && WordAt(start) is > MeasureKind.Count and < MeasureKind.First
                ? MeasureStart.Comparison
                : MeasureStart.None;
        }

        return _hasBraces ? MeasureStart.Comparison : MeasureStart.Ambiguous;
    }

    public static MeasureKind? KindOf(ReadOnlySpan<char> word) =>
        word is [>= 'A', _, _, ..] and { Length: <= 8 } && Enum.TryParse(word, ignoreCase: true, out MeasureKind kind) ? kind
        : word is "share" ? MeasureKind.Avg
        : null;

    private MeasureKind? WordAt(int position) => KindOf(text.AsSpan(position, Names.PathLength(text.AsSpan(position))));

    private int AfterSpace(int position) => text.Length - text.AsSpan(position).TrimStart().Length;

    private int? OperandEnd(int position, bool followsOperator)
    {
        while (text.AsSpan(position) is ['-', not '>', ..])
            position = AfterSpace(position + 1);
        bool isAbs = text.AsSpan(position).StartsWith("abs") && text.AsSpan(AfterSpace(position + 3)).StartsWith('(');
        position = isAbs ? AfterSpace(position + 3) : position;
        if (!text.AsSpan(position).StartsWith('('))
            return TokenEnd(position);
        if (context.AfterClosing(text, position) is not { } end)
            return null;

        // Most parentheses hold a formula, and must not be read again at each level.
        bool isArithmetic = followsOperator || OperatorLength(AfterSpace(end), out _) > 0;
        for (int inner = position; isArithmetic && inner < end;)
            inner = TokenEnd(inner) ?? inner + 1;
        return end;
    }

    /// <summary>The end of a number, a name or a measure.</summary>
    private int? TokenEnd(int position)
    {
        ReadOnlySpan<char> rest = text.AsSpan(position);
        if (Tokens.PercentageLength(rest) is > 0 and var percentage)
        {
            _hasFractionOrUnit = true;
            return position + percentage;
        }

        if (TimeAmount.NumberLength(rest) is > 0 and var digits)
        {
            int suffix = Names.BareLength(rest[digits..]);
            bool hasUnit = suffix > 0 && TimeAmount.IsUnit(rest.Slice(digits, suffix).ToString());
            _hasFractionOrUnit |= hasUnit || rest[..digits].Contains('.');
            return position + digits + (hasUnit ? suffix : 0);
        }

        int end = position + Names.PathLength(rest);
        _hasFractionOrUnit |= _measures > 0 && context.Names.GetValueOrDefault(text[position..end])?.Quantity is not null;
        if (WordAt(position) is not { } kind)
            return end > position ? end : null;
        bool isBraced = kind is not (MeasureKind.Len or MeasureKind.Elapsed) && text.AsSpan(AfterSpace(end)).StartsWith('{');
        bool isLength =
            kind is MeasureKind.Len or MeasureKind.Duration or MeasureKind.Elapsed
            && context.Names.GetValueOrDefault(text[position..end])?.Value is null;
        (_measures, _hasBraces) = (_measures + (isBraced || isLength ? 1 : 0), _hasBraces || isBraced);
        return isBraced ? AfterBraces(AfterSpace(end)) : end;
    }

    private int AfterBraces(int position)
    {
        for (int depth = 0; position < text.Length; position++)
        {
            if (text[position] == '"')
                position += Math.Max(0, Names.QuotedLength(text.AsSpan(position)) - 1);
            else if (text[position] == '{')
                depth++;
            else if (text[position] == '}' && --depth == 0)
                return position + 1;
        }

        return text.Length;
    }

    private int OperatorLength(int position, out bool isComparator)
    {
        ReadOnlySpan<char> rest = text.AsSpan(position);
        isComparator = false;
        if (Tokens.StartsWithKeyword(rest, "in"))
            return 2;
        isComparator = rest is ['<' or '>' or '=' or '!' or '\\' or '≤' or '≥' or '≠', ..];
        if (!isComparator)
            return rest is ['+' or '*', ..] or ['-', not '>', ..] or ['/', not '\\', ..] ? 1 : 0;
        return Tokens.Comparator(Tokens.Peek(text, position)) is { WasSuccessful: true } sign ? sign.Remainder.Position : 0;
    }
}
