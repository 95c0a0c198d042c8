using System.Text;
using HsCheck.Input;

namespace HsCheck.Logic.Parsing;

/// <summary>
/// A syntax error at an offset of the text being parsed. <see cref="FormulaParser"/> gives it a line and a column.
/// </summary>
internal sealed class SyntaxFault(int offset, string cause) : Exception(cause)
{
    public int Offset => offset;

    /// <inheritdoc cref="InputException.CauseOutsideSmv"/>
    public string? CauseOutsideSmv { get; init; }
}

/// <summary>Words a syntax error, with a hint for the common slips.</summary>
internal static class SyntaxHints
{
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
        Rune.DecodeFromUtf16(rest, out Rune rune, out _);
        string found = Names.Cite(word.Length > 0 ? word : rune.ToString());
        (string cause, string? inSmv) = ($"expected {expected}, but found {found}", SmvSpellings.HintAt(text, offset));
        if (!(previous == "next" && rest.StartsWith('(')) && ForeignSpellings.HintAt(text, offset) is { } ours)
            return new SyntaxFault(offset, cause + ours);
        return new SyntaxFault(offset, cause + (inSmv ?? Hint(rest, previous)))
        {
            CauseOutsideSmv =
                inSmv?.Contains(WrittenName.SmvStart, StringComparison.Ordinal) == true ? cause + Hint(rest, previous) : null,
        };
    }

    private static string Hint(ReadOnlySpan<char> rest, string previous) =>
        rest switch
        {
            ['<' or '[' or '⟨', var next, ..] when next == '~' || char.IsLetter(next) =>
                "; a modality is <X> or [X] before its operand, for X in A B E L D O or an inverse such as ~A",
            _ when previous is "A" or "E" => "; CTL's operators are AX, EX, AF, EF, AG, EG, A[f U g] and E[f U g]",
            _ when previous.Length is > 1 and <= 4 && !previous.AsSpan().ContainsAnyExcept("AEFGX") =>
                "; each temporal operator is a word of its own, as in G F p and AG EF p",
            ['“' or '”' or '„', ..] => "; use plain double quotes",
            ['(', ..] when previous.ToLowerInvariant() is "some" or "first" or "last" or "count" or "share" =>
                $"; {previous} takes braces, as in {previous}{{p}}",
            [var dash, ..] when Names.IsDash(dash) => Names.DashHint,
            _ when previous is "always" or "sometime" =>
                $"; {previous} speaks of tracks, so it stands outside braces and has a formula after it",
            ['-', not '>', ..] => "; negation is written with '!'",
            ['^', ..] => "; ^k repeats a modality, as in <B>^3 p",
            _ => "",
        };
}
