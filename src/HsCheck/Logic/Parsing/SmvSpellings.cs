using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>Recognises SMV at the place of a syntax error in a formula, and gives the spelling that works.</summary>
internal static class SmvSpellings
{
    private const string Wrap = "put the whole expression in smv(…)";

    private static readonly string[] Functions =
    [
        .. "next count toint bool word1 unsigned sizeof extend resize uwconst swconst floor".Split(' '),
    ];

    private static readonly string[] Operators = ["?", "<<", ">>", "::", "union", "=", "!=", "<=", ">=", "in ", "[", "{"];

    /// <summary>The end of a message; null if the text there does not look like SMV.</summary>
    public static string? HintAt(string text, int offset)
    {
        string before = text[..offset].TrimEnd(),
            rest = text[offset..];
        string previous = before[WordStart(before)..];
        if (rest.StartsWith('(') && Functions.Contains(previous) && CallIn(rest) is { } call && IsSmvCall(previous, call))
            return $"; on an SMV model, write smv({Names.Cut(previous + call, 200)})";
        if (previous is "ABF" or "ABG" or "EBF" or "EBG" && BoundsIn(rest) is { } bounds)
            return $"; write {previous.Remove(1, 1)}{bounds} for SMV's {previous}";
        if (rest.StartsWith("BU ", StringComparison.Ordinal) && BoundsIn(rest[2..]) is { } window)
            return $"; write U{window} for SMV's BU";
        if (rest.StartsWith("xnor", StringComparison.Ordinal))
            return "; write (f <-> g) for SMV's f xnor g";
        if (HasHyphen(before))
            return "; an SMV name with '-' goes in double quotes";
        bool isOperator =
            Array.Exists(Operators, sign => rest.StartsWith(sign, StringComparison.Ordinal) && !IsModality(rest))
            || (before is [.., '<' or '>'] && rest.StartsWith(before[^1]))
            || (before is [.., '='] && rest is ['!', ..])
            || (previous.Length > 0 && (rest is ['&' or '|', ..] || rest.StartsWith("xor ", StringComparison.Ordinal)));
        bool isCase =
            previous == "case"
            || rest.StartsWith("case ", StringComparison.Ordinal)
            || rest is [':', ..] && text.Contains("esac", StringComparison.Ordinal);
        return isCase || (isOperator && before is [.., not ('&' or '|' or '!' or '(' or '{')])
            ? $"; on an SMV model, {Wrap}"
            : null;
    }

    private static int WordStart(string text)
    {
        int start = text.Length;
        while (start > 0 && (char.IsAsciiLetterOrDigit(text[start - 1]) || text[start - 1] == '_'))
            start--;
        return start;
    }

    // With one argument, count is more likely the count{…} of HS.
    private static bool IsSmvCall(string function, string arguments) => function != "count" || arguments.Contains(',');

    private static bool IsModality(string rest) =>
        rest is ['[', '~' or (>= 'A' and <= 'Z'), ..] or ['=', '>', ..] or ['<', '=', '>', ..];

    private static bool HasHyphen(string before) =>
        WordStart(before) is > 1 and var start && before[start - 1] == '-' && char.IsAsciiLetterOrDigit(before[start - 2]);

    /// <summary>The parenthesis that starts the text, up to its partner.</summary>
    private static string? CallIn(string text)
    {
        for (int index = 0, depth = 0; index < text.Length; index++)
        {
            depth += text[index] == '(' ? 1 : 0;
            if (text[index] == ')' && --depth == 0)
                return text[..(index + 1)];
        }

        return null;
    }

    private static string? BoundsIn(string text) =>
        text.Split("..", 2, StringSplitOptions.TrimEntries) is [var low, var after]
        && int.TryParse(low, out _)
        && string.Concat(after.TakeWhile(char.IsAsciiDigit)) is { Length: > 0 } high
            ? $"[{low},{high}]"
            : null;
}
