using System.Globalization;
using System.Text;
using ADRaffy.ENSNormalize;

namespace HsCheck.Input;

/// <summary>The spelling of names, which models, formulas and specs share.</summary>
internal static partial class Names
{
    public const string UnclosedQuote = "this quote is not closed on its line";

    public const string DashHint = "; this is a typographic dash, so type a plain '-'";

    private static readonly string[] ReservedWords = ["true", "false", "not", "and", "or"];

    /// <summary>Whether a formula needs quotes around a letter of this name.</summary>
    public static bool IsReserved(string name) => ReservedWords.Contains(name.Split('[')[0], StringComparer.OrdinalIgnoreCase);

    public static bool IsNameRune(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || rune.Value is '_' or '\''
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>White space, with the invisible characters that copying and pasting leaves behind.</summary>
    public static bool IsSpace(int character) =>
        character is 0xFEFF or 0x200B or 0x2060 || (character <= char.MaxValue && char.IsWhiteSpace((char)character));

    /// <summary>The length of the unquoted name that starts the text: words joined by dots, and keys in brackets.</summary>
    public static int BareLength(ReadOnlySpan<char> text) => PathEnd(text, takesQuotedKeys: false);

    /// <summary>The same in a formula, where a key may also be quoted, as in <c>f["a"]</c>.</summary>
    public static int PathLength(ReadOnlySpan<char> text) => PathEnd(text, takesQuotedKeys: true);

    /// <summary>
    /// The length of the word that SMV reads at the start of the text. It goes on over <c>-</c>, <c>$</c> and <c>#</c>.
    /// </summary>
    public static int SmvLength(ReadOnlySpan<char> text)
    {
        bool isName = text is [(>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_', ..];
        int end = 0;
        while (
            end < text.Length
            && (char.IsAsciiLetterOrDigit(text[end]) || text[end] == '_' || (isName && text[end] is '$' or '#' or '-'))
        )
        {
            end++;
        }

        return end;
    }

    /// <summary>The length of the <c>.field</c> or <c>[key]</c> that starts the text; 0 if none does.</summary>
    public static int StepLength(ReadOnlySpan<char> text)
    {
        if (text is ['[', '"', ..])
            return ReadQuoted(text[1..], out _) is > 0 and var key && text[(1 + key)..] is [']', ..] ? key + 2 : 0;
        if (text is not ['.' or '[', _, ..])
            return 0;
        bool isKey = text[0] == '[';
        int start = isKey && text[1] == '-' ? 2 : 1,
            end = WordEnd(text, start);
        return end == start || (isKey && !text[end..].StartsWith(']')) ? 0 : end + (isKey ? 1 : 0);
    }

    /// <summary>
    /// Reads the quoted text that starts the span. Returns its length with the quotes, or the complement of the index
    /// of a fault: 0 for an unclosed quote, else a bad escape.
    /// </summary>
    public static int ReadQuoted(ReadOnlySpan<char> text, out string name)
    {
        var content = new StringBuilder();
        name = "";
        for (int i = 1; i < text.Length && text[i] != '\n'; i++)
        {
            if (text[i] == '"')
            {
                name = Normalize(content.ToString());
                return i + 1;
            }

            if (text[i] != '\\')
                content.Append(text[i]);
            else if (++i < text.Length && text[i] is '"' or '\\' or 'n' or '[')
                content.Append(text[i] == 'n' ? '\n' : text[i]);
            else
                return ~(i - 1);
        }

        return ~0;
    }

    /// <summary>The length of the quoted text that starts the span, whatever its escapes are; 0 if it is not closed.</summary>
    public static int QuotedLength(ReadOnlySpan<char> text)
    {
        for (int index = 1; index < text.Length && text[index] != '\n'; index += text[index] == '\\' ? 2 : 1)
        {
            if (text[index] == '"')
                return index + 1;
        }

        return 0;
    }

    /// <summary>The cause of a fault that <see cref="ReadQuoted"/> returned.</summary>
    public static string QuotingFault(int fault) =>
        fault == ~0 ? UnclosedQuote : "unknown escape in quoted text; the escapes are \\\", \\\\, \\n and \\[";

    public static string Quote(string name) =>
        "\"" + new StringBuilder(name).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n") + "\"";

    /// <summary>The name as a model file writes it.</summary>
    public static string Spell(string name) => name.Length > 0 && BareLength(name) == name.Length ? name : Quote(name);

    /// <summary>Unicode NFC. The tables are slow to load, so text in scripts that are composed already skips them.</summary>
    public static string Normalize(string name)
    {
        foreach (char character in name)
        {
            if (
                character
                is not (
                    < '\u0300'
                    or (>= '\u0391' and <= '\u0482')
                    or (>= '\u4E00' and <= '\u9FFF')
                    or (>= '\uAC00' and <= '\uD7A3')
                )
            )
            {
                return ENSNormalize.NF.NFC(name);
            }
        }

        return name;
    }

    private static int PathEnd(ReadOnlySpan<char> text, bool takesQuotedKeys)
    {
        int end = WordEnd(text, 0);
        while (end > 0 && (takesQuotedKeys || text[end..] is not ['[', '"', ..]) && StepLength(text[end..]) is > 0 and var step)
            end += step;
        return end;
    }

    public static int WordEnd(ReadOnlySpan<char> text, int index)
    {
        while (index < text.Length)
        {
            Rune.DecodeFromUtf16(text[index..], out Rune rune, out int length);
            if (!IsNameRune(rune))
                break;
            index += length;
        }

        return index;
    }
}
