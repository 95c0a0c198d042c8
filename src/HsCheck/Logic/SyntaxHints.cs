using System.Text;
using HsCheck.Input;

namespace HsCheck.Logic;

/// <summary>A syntax error at an offset of the text being parsed. <see cref="FormulaParser"/> gives it a line and a column.</summary>
internal sealed class SyntaxFault(int offset, string cause) : Exception(cause)
{
    public int Offset => offset;
}

/// <summary>Words a syntax error, and recognises habits from other logics.</summary>
internal static class SyntaxHints
{
    private static readonly Dictionary<string, string> Counterparts = new()
    {
        ["G"] = "for 'always p' write {p}, or [E]f to say f of every later stretch",
        ["AG"] = "for 'always p' write {p}, or [A]f to say f from every reachable state on",
        ["F"] = "tracks are finite, so write some{p} with a bound, len >= 10 -> some{p}, or <A>last{p} for 'can still reach p'",
        ["AF"] = "tracks are finite, so give a bound: len >= 10 -> some{p}",
        ["EF"] = "for 'can reach p' write <A>some{p}",
        ["EG"] = "for 'p can go on' write p -> <~B>p",
        ["X"] = "for 'next p' write [A](len = 2 -> last{p})",
        ["AX"] = "for 'next p' write [A](len = 2 -> last{p})",
        ["EX"] = "for 'next p' write <A>(len = 2 & last{p})",
        ["U"] = "for 'p until q' write match(p* (q .*)?)",
        ["W"] = "for 'p until q' write match(p* (q .*)?)",
        ["R"] = "for 'p releases q' write match(q* ({p & q} .*)?)",
        ["A"] = "the paths ahead are [A]f, and 'p until q' is match(p* (q .*)?)",
        ["E"] = "some path ahead is <A>f, and 'p until q' is match(p* q)",
    };

    public static SyntaxFault Unexpected(string text, int offset, string expected)
    {
        string word = text.Substring(offset, Names.BareLength(text.AsSpan(offset)));
        int previousEnd = text.AsSpan(0, offset).TrimEnd().Length;
        int previousStart = previousEnd;
        while (previousStart > 0 && char.IsLetterOrDigit(text[previousStart - 1]))
            previousStart--;
        string previous = text[previousStart..previousEnd];
        ReadOnlySpan<char> rest = text.AsSpan(offset);
        if (rest.IsEmpty)
            return new SyntaxFault(previousEnd, $"expected {expected}, but the formula ends");
        if (word is "U" or "W" or "R")
            return OtherLogic(offset, word, word);
        if (rest.StartsWith("[]") || rest[0] == '□')
            return OtherLogic(offset, rest[0] == '[' ? "[]" : "□", "G");
        if (rest.StartsWith("<>") || rest[0] is '◇' or '◊')
            return OtherLogic(offset, rest[0] == '<' ? "<>" : rest[..1].ToString(), "F");
        if (previous.Length <= 4 && (word.Length > 0 || rest[0] is '(' or '[' or '{' or '!' or '~' or '¬' or '<' or '"'))
        {
            // "GF" and "AGEF" are explained by their first operator.
            string first = previous[..Math.Min(previous.Length, previous is ['A' or 'E', ..] ? 2 : 1)];
            if (Counterparts.ContainsKey(first) && !previous.AsSpan().ContainsAnyExcept("AEFGX"))
                return OtherLogic(previousStart, previous, first);
        }

        Rune.DecodeFromUtf16(rest, out Rune rune, out _);
        string found = Names.Cite(word.Length > 0 ? word : rune.ToString());
        return new SyntaxFault(offset, $"expected {expected}, but found {found}{Hint(rest, previous)}");
    }

    private static SyntaxFault OtherLogic(int offset, string written, string key) =>
        new(
            offset,
            $"'{written}' is an LTL or CTL operator; HS has the interval modalities <A> <B> <E> <L> <D> <O> instead: {Counterparts[key]}"
        );

    private static string Hint(ReadOnlySpan<char> rest, string previous) =>
        rest switch
        {
            ['<' or '[' or '⟨', var next, ..] when next == '~' || char.IsLetter(next) =>
                "; a modality is <X> or [X] before its operand, for X in A B E L D O or an inverse such as ~A",
            ['=' or '<' or '>', ..] or ['!', '=', ..] when previous.Length > 0 =>
                "; a comparison of a variable goes in braces, as in {x = 3}",
            ['“' or '”' or '„', ..] => "; use plain double quotes",
            ['^', ..] => "; ^k repeats a modality, as in <B>^3 p",
            _ => "",
        };
}
