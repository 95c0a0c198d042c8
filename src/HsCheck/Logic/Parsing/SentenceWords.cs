using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>Finds where a part of a sentence ends, from the text alone.</summary>
internal static class SentenceWords
{
    private static readonly string[] Ending =
    [
        "next",
        "within",
        "eventually",
        "for",
        "until",
        "earlier",
        "unless",
        "lasts",
        "lies",
        "contains",
        "strictly",
        "overlaps",
        "meets",
        "intersects",
    ];

    private static readonly string[] BeforeOperand =
    [
        "not",
        "and",
        "or",
        "xor",
        "in",
        "mod",
        "div",
        "matches",
        "forall",
        "exists",
    ];

    /// <summary>
    /// The first comma or word of a sentence outside brackets. Where an operand must stand the word is a name, as in
    /// <c>mode = next</c>.
    /// </summary>
    public static int EndOfPart(string text, int position)
    {
        for ((int depth, bool followsOperand) = (0, false); position < text.Length;)
        {
            ReadOnlySpan<char> rest = text.AsSpan(position);
            int length = rest[0] == '"' ? Names.QuotedLength(rest) : Names.PathLength(rest);
            string word = rest[..length].ToString();
            if (depth == 0 && (rest[0] == ',' || (followsOperand && IsAmong(Ending, word))))
                break;
            depth +=
                length > 0 ? 0
                : rest[0] is '(' or '[' or '{' ? 1
                : rest[0] is ')' or ']' or '}' ? -1
                : 0;
            followsOperand =
                length > 0 ? !IsAmong(BeforeOperand, word) && word is not ['A' or 'E', 'X' or 'F' or 'G']
                : Names.IsSpace(rest[0]) ? followsOperand
                : rest[0] is ')' or ']' or '}' or '%' or '⊤' or '⊥';
            position += Math.Max(1, length);
        }

        return position;
    }

    private static bool IsAmong(string[] words, string word) => words.Contains(word, StringComparer.OrdinalIgnoreCase);
}
