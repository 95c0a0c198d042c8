using HsCheck.Input;
using HsCheck.Logic.Parsing;

namespace HsCheck.Specs;

/// <summary>
/// Finds the statements of a spec. Comments are blanked in place, so that an offset in a statement is one in the file.
/// </summary>
internal static class SpecLayout
{
    /// <summary>These were letters first, so a line that starts with one is a statement only if it is no formula.</summary>
    public static readonly string[] LaterKeywords =
    [
        "separator",
        "columns",
        "header",
        "text",
        "missing",
        "time-format",
        "time-zone",
        "where",
        "sort",
        "scope",
        "source",
        "top",
        "define",
        "param",
        "reset",
        "rows",
        "intervals",
        "include",
        "input",
        "output",
    ];

    private const int LongestKeyword = 11;

    private static readonly string[] Keywords =
    [
        "model",
        "semantics",
        "deadlocks",
        "every",
        "time",
        "timestamps",
        "dates",
        "decimal",
        "case",
        "clock",
        "fill",
        "let",
        "check",
        "refute",
    ];

    /// <summary>A comment starts at <c>#</c> or <c>//</c> outside quotes. In a path, it also needs a space before it.</summary>
    public static string BlankComments(string text)
    {
        char[] blanked = text.ToCharArray();
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            Span<char> line = blanked.AsSpan(range);
            bool isPath = KeywordOf(line) is "model" or "include",
                isQuoted = false;
            for (int i = 0; i < line.Length; i++)
            {
                if (!isQuoted && line[i..] is ['#', ..] or ['/', '/', ..] && !(isPath && !Names.IsSpace(line[i - 1])))
                    line[i..].Fill(' ');
                isQuoted ^= line[i] == '"';
                i += isQuoted && line[i] == '\\' ? 1 : 0;
            }
        }

        return new string(blanked);
    }

    /// <summary>A statement starts at the left margin, and goes on over the indented lines below.</summary>
    public static List<Range> Statements(string text)
    {
        var statements = new List<Range>();
        foreach (Range range in text.AsSpan().Split('\n'))
        {
            int start = SkipSpace(text, range.Start.Value, range.End.Value);
            if (start == range.End.Value)
                continue;
            if (start == range.Start.Value || statements.Count == 0)
                statements.Add(start..range.End);
            else
                statements[^1] = statements[^1].Start..range.End;
        }

        return statements;
    }

    public static int SkipSpace(string text, int start, int end)
    {
        while (start < end && Names.IsSpace(text[start]))
            start++;
        return start;
    }

    public static string? KeywordOf(ReadOnlySpan<char> statement)
    {
        // These came later, so they are keywords only before something that a letter of that name could not stand before.
        foreach (string keyword in (ReadOnlySpan<string>)["const", "fairness"])
        {
            if (
                statement.StartsWith(keyword, StringComparison.OrdinalIgnoreCase)
                && Names.PathLength(statement) == keyword.Length
                && !statement[keyword.Length..].IsWhiteSpace()
            )
            {
                return keyword;
            }
        }

        // A hyphen ends a name, so some keywords are no names.
        int length = statement.IndexOfAny(" \t\n") is >= 0 and var end ? end : statement.Length;
        if (length <= LongestKeyword && statement[..length].ToString().ToLowerInvariant() is var word)
        {
            if (LaterKeywords.Contains(word) || (word == "time-unit" && statement[length..] is [' ' or '\t', ..]))
                return word;
        }

        foreach (string keyword in Keywords)
        {
            if (Tokens.StartsWithKeyword(statement, keyword))
                return keyword;
        }

        return null;
    }
}
