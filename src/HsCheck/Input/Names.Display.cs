using System.Text;

namespace HsCheck.Input;

/// <summary>Users' text in messages.</summary>
internal static partial class Names
{
    public static bool IsDash(int character) => character is (>= 0x2010 and <= 0x2015) or 0x2212 or 0xFF0D;

    /// <summary>Some lines of a file in words: <c>line 3</c>, or <c>lines 3, 5 and 6</c>.</summary>
    public static string Lines(int[] lines) =>
        lines is [var only] ? $"line {only}" : $"lines {string.Join(", ", lines[..^1])} and {lines[^1]}";

    /// <summary>A piece of the user's text for a message, cut if it is long.</summary>
    public static string Cite(string text) => text.Length <= 80 ? $"'{text}'" : $"'{Cut(text, 60)}'";

    /// <summary>The text, or its start and an ellipsis, never splitting a surrogate pair.</summary>
    public static string Cut(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)] + "…";

    /// <summary>
    /// The text with every character that could steer a terminal, reorder a line or break XML written as an escape.
    /// </summary>
    public static string Visible(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var visible = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool steers =
                Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            visible.Append(
                !steers
                    ? rune.ToString()
                    : rune.Value switch
                    {
                        '\n' => "\\n",
                        '\t' => "\\t",
                        _ => $"\\u{rune.Value:X4}",
                    }
            );
        }

        return visible.ToString();
    }
}
