using System.Text.RegularExpressions;

namespace HsCheck.Logic.Parsing;

/// <summary>Recognises the words of SystemVerilog, PSL and the monitoring tools at a syntax error, and gives ours.</summary>
internal static partial class ForeignSpellings
{
    private static readonly Dictionary<string, string> Prefixes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["eventually"] = "F",
        ["s_eventually"] = "F",
        ["finally"] = "F",
        ["always"] = "G",
        ["globally"] = "G",
        ["next"] = "X",
        ["nexttime"] = "X",
        ["once"] = "O",
        ["historically"] = "H",
        ["previous"] = "Y",
    };

    private static readonly Dictionary<string, string> Infixes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["implies"] = "->",
        ["iff"] = "<->",
        ["until"] = "U",
        ["s_until"] = "U",
        ["since"] = "S",
        ["release"] = "V",
    };

    /// <summary>The end of a message; null if there is no such function.</summary>
    public static string? OfSystemFunction(string word) =>
        word switch
        {
            "rose" or "fell" or "changed" or "signed" => $"; write {word}(x)",
            "past" => "; write prev(x)",
            "stable" => "; write !changed(x)",
            _ => null,
        };

    /// <summary>The end of a message; null if the text there is none of theirs.</summary>
    public static string? HintAt(string text, int offset)
    {
        const int Nearby = 200;
        (string before, string rest) = (
            text[Math.Max(0, offset - Nearby)..offset],
            text[offset..Math.Min(text.Length, offset + Nearby)]
        );
        GroupCollection last = LastWord().Match(before).Groups;
        GroupCollection next = NextWord().Match(rest).Groups;
        (string previous, string word) = (last["word"].Value, next["word"].Value);
        Group bounds = last["bounds"].Success ? last["bounds"] : next["bounds"];
        string ours = bounds
            .Value.Replace(':', ',')
            .Replace("..", ",", StringComparison.Ordinal)
            .Replace("$", "", StringComparison.Ordinal);
        if (Infixes.TryGetValue(word, out string? infix))
            return $"; write {infix}{ours} for {word}{bounds}";
        if (
            Prefixes.TryGetValue(previous, out string? prefix)
            && (bounds.Success || prefix != "G" || previous.Length > "always".Length)
        )
        {
            return $"; write {prefix}{ours} for {previous}{bounds}";
        }

        if (
            word.Length == 0
            && ours != bounds.Value
            && previous is ['F' or 'G' or 'U' or 'O' or 'H' or 'S'] or ['A' or 'E', 'F' or 'G']
        )
        {
            return $"; write {previous}{ours} for {previous}{bounds}";
        }

        if (rest.StartsWith('(') && previous is "past" or "stable")
            return OfSystemFunction(previous);
        return (before.EndsWith('|'), rest) switch
        {
            (true, ['-', '>', ..]) => "; write -> for |->",
            (true, ['=', '>', ..]) => "; write f -> X g for f |=> g",
            (_, ['#', '#', ..]) => "; write X f for ##1 f, and F[1,5] f for ##[1:5] f",
            (_, ['%', ..]) => "; write mod for a remainder, and a percentage without a space, as in 40%",
            _ => null,
        };
    }

    [GeneratedRegex(@"(?<word>[A-Za-z_]+)\s*(?<bounds>\[[\w. ]+(:|,|\.\.)[\w.$ ]*\])?\s*$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"^(?<word>[A-Za-z_]+\b)?\s*(?<bounds>\[[\w. ]+(:|,|\.\.)[\w.$ ]*\])?")]
    private static partial Regex NextWord();
}
